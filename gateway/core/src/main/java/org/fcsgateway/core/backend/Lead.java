package org.fcsgateway.core.backend;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;

/**
 * An address that {@code init} is to look at.
 *
 * @param folder where the configuration is to be written
 * @param choice the table, corpus, collection or schema that was asked for
 */
public record Lead(
    String address,
    Path folder,
    Optional<String> user,
    Optional<String> password,
    Optional<String> choice,
    Deadline deadline) {
  /** The environment variable that holds the password. */
  public static final String PASSWORD = "BACKEND_PASSWORD";

  /** The address as a file or folder, if there is one. */
  public Optional<Path> file() {
    try {
      return Optional.of(Path.of(address).toAbsolutePath().normalize()).filter(Files::exists);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * A path as the configuration is to have it: relative if it lies in or below the file's folder.
   */
  public String written(Path path) {
    return (path.startsWith(folder) && !path.equals(folder) ? folder.relativize(path) : path)
        .toString();
  }

  /** The one that was asked for, or else all. Throws if that leaves none. */
  public <T> List<T> choose(List<T> all, Function<T, String> name, String kind) {
    List<T> chosen =
        all.stream()
            .filter(one -> choice.map(name.apply(one)::equalsIgnoreCase).orElse(true))
            .toList();
    if (chosen.isEmpty()) {
      throw new Unfit(
          "It has no "
              + kind
              + choice
                  .map(
                      wrong ->
                          " called \""
                              + wrong
                              + "\". "
                              + Problems.hint(wrong, all.stream().map(name).toList(), "There are"))
                  .orElse("."));
    }
    return chosen;
  }

  /** Settings to reach it with, as if they stood in a file. Required ones may be missing. */
  public Section section(List<Key<?>> keys, Map<String, String> values) {
    Node node =
        new Node.Mapping(
            0,
            values.entrySet().stream()
                .map(
                    value ->
                        new Node.Entry(0, value.getKey(), new Node.Scalar(0, value.getValue())))
                .toList());
    List<Key<?>> optional =
        Stream.concat(BackendSettings.KEYS.stream(), keys.stream())
            .filter(key -> !key.isRequired() || values.containsKey(key.name()))
            .toList();
    return Section.read(
            node, new Place("It", 0, new Problems(folder.resolve("gateway.yaml"))), optional)
        .orElseThrow();
  }

  /**
   * The address is of an adapter's kind, but cannot be served. The message says why, for the
   * administrator.
   */
  public static final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unfit(String reason) {
      super(reason);
    }
  }

  @Override
  public String toString() {
    return "an address";
  }
}
