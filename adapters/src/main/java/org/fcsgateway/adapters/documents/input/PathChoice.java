package org.fcsgateway.adapters.documents.input;

import static java.util.Objects.requireNonNull;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One item of {@code path}: a folder, a file or a glob.
 *
 * @param folder what no link or include may lead out of
 * @param takes tells the chosen paths below that
 */
public record PathChoice(Path folder, String pattern, Predicate<String> takes) {
  private static final Pattern WILD = Pattern.compile("[*?\\[{]");

  private static final Pattern UNUSUAL = Pattern.compile("[^ -~]");

  /** Throws an IllegalArgumentException if it is a malformed glob. */
  public static PathChoice of(Path path) {
    if (Files.isDirectory(path)) {
      return new PathChoice(path, "", any -> true);
    }
    if (Files.exists(path) || !WILD.matcher(path.toString()).find()) {
      Path name = requireNonNull(path.getFileName());
      return new PathChoice(
          requireNonNull(path.getParent()), name.toString(), name.toString()::equals);
    }
    Path folder = path;
    while (WILD.matcher(folder.toString()).find() && !Files.isDirectory(folder)) {
      folder = requireNonNull(folder.getParent());
    }
    String pattern = folder.relativize(path).toString();
    return new PathChoice(folder, pattern, glob(pattern));
  }

  /** A folder that matches stands for all in it, and two stars may stand for no folder at all. */
  public static Predicate<String> glob(String pattern) {
    List<PathMatcher> matchers =
        Stream.of(pattern, pattern.replace("**/", ""))
            .flatMap(own -> Stream.of(own, own.replaceFirst("/*$", "/**")))
            .map(own -> FileSystems.getDefault().getPathMatcher("glob:" + representable(own)))
            .toList();
    return name -> {
      Path path = Path.of(representable(name));
      return matchers.stream().anyMatch(matcher -> matcher.matches(path));
    };
  }

  /** In the C locale a path can only have ASCII. */
  private static String representable(String name) {
    return UNUSUAL
        .matcher(name)
        .replaceAll(
            sign -> {
              try {
                return Path.of(sign.group()).toString();
              } catch (InvalidPathException e) {
                return "~" + sign.group().codePointAt(0) + "~";
              }
            });
  }

  /** Whether it names one file, which is then read whatever it is called. */
  boolean isOneFile() {
    return !pattern.isEmpty() && Files.isRegularFile(folder.resolve(pattern));
  }

  public boolean exists() {
    return Files.isDirectory(folder)
        && (pattern.isEmpty() || isOneFile() || WILD.matcher(pattern).find());
  }

  @Override
  public String toString() {
    return folder.resolve(pattern).toString();
  }
}
