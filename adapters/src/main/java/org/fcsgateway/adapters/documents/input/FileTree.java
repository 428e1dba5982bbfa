package org.fcsgateway.adapters.documents.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Decoding;

/**
 * The files that some paths choose, at one moment. Nothing outside their folders is ever opened.
 */
public final class FileTree {
  /**
   * What is chosen.
   *
   * @param excluded globs for names
   * @param own the gateway's own folders, which may lie among the files
   */
  public record Selection(
      List<PathChoice> paths, List<String> excluded, Set<Path> own, Optional<Long> mostUnpacked) {}

  /** Reads one file. */
  public interface Opener {
    void read(InputFile file) throws IOException;
  }

  private final Selection selection;
  private final List<Predicate<String>> exclusions;

  /** Each real folder, with what the names of its files start with. */
  private final Map<Path, String> prefixes = new LinkedHashMap<>();

  private final NavigableMap<String, LocalFile> files = new TreeMap<>();
  private final List<LeftOut> leftOut = new ArrayList<>();
  private final Set<String> named = new HashSet<>();
  private final Map<Path, String> seen = new HashMap<>();

  /** Throws if a folder is missing, since that must not pass for all its files being deleted. */
  public FileTree(Selection selection) throws IOException {
    this.selection = selection;
    exclusions =
        selection.excluded().stream()
            .flatMap(glob -> Stream.of(glob, "**/" + glob))
            .map(PathChoice::glob)
            .toList();
    for (PathChoice choice : selection.paths()) {
      prefixes.put(choice.folder().toRealPath(), "");
    }
    if (prefixes.size() > 1) {
      Set<String> taken = new HashSet<>();
      prefixes.replaceAll(
          (folder, none) -> {
            String name = String.valueOf(folder.getFileName());
            return (taken.add(name)
                    ? name
                    : name + "-" + List.copyOf(prefixes.keySet()).indexOf(folder))
                + "/";
          });
    }
    List<Map.Entry<String, Path>> links = new ArrayList<>();
    for (PathChoice choice : selection.paths()) {
      Path folder = choice.folder().toRealPath();
      if (choice.isOneFile()) {
        String name = prefixes.get(folder) + choice.pattern();
        named.add(name);
        add(name, folder.resolve(choice.pattern()).toRealPath());
      } else if (!choice.exists()) {
        leftOut.add(
            new LeftOut(
                prefixes.get(folder) + choice.pattern(), "is missing", LeftOut.Weight.LOSS));
      } else {
        walk(folder, folder, choice, links);
      }
    }
    links.forEach(link -> follow(link.getKey(), link.getValue()));
  }

  private void walk(Path root, Path folder, PathChoice choice, List<Map.Entry<String, Path>> links)
      throws IOException {
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries = listed.sorted().toList();
    }
    for (Path entry : entries) {
      String relative = relativeName(root, entry);
      String name = prefixes.get(root) + relative;
      if (FileNames.isHidden(String.valueOf(entry.getFileName()))
          || isExcluded(name)
          || selection.own().contains(entry)) {
        continue;
      }
      try {
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          walk(root, entry, choice, links);
        } else if (choice.takes().test(relative) && Files.isSymbolicLink(entry)) {
          links.add(Map.entry(name, entry));
        } else if (choice.takes().test(relative)) {
          add(name, entry);
        }
      } catch (IOException | UncheckedIOException e) {
        // One that was deleted meanwhile is no loss.
        if (!(e instanceof NoSuchFileException)) {
          leftOut.add(LeftOut.unreadable(name, e));
        }
      }
    }
  }

  /**
   * Java cannot decode a name that is not in the locale's encoding, but its address has the bytes.
   */
  private static String relativeName(Path root, Path entry) {
    String name = root.relativize(entry).toString().replace(File.separatorChar, '/');
    if (name.indexOf('\uFFFD') < 0) {
      return name;
    }
    String escaped = root.toUri().relativize(entry.toUri()).getRawPath().replaceFirst("/$", "");
    byte[] bytes = URLDecoder.decode(escaped.replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1);
    return Decoding.lenient(bytes, 0, bytes.length);
  }

  /** Links come last, so that a file goes by its own name. */
  private void follow(String name, Path link) {
    try {
      Path real =
          Files.exists(link)
              ? link.toRealPath()
              : link.resolveSibling(Files.readSymbolicLink(link)).normalize();
      if (!isInside(real)) {
        leftOut.add(
            new LeftOut(
                name,
                "is a link that leads out of the folder. Add its target to \"path\"",
                LeftOut.Weight.DOUBT));
      } else if (!Files.exists(real)) {
        leftOut.add(new LeftOut(name, "is a link that leads nowhere", LeftOut.Weight.LOSS));
      } else if (Files.isDirectory(real)) {
        leftOut.add(new LeftOut(name, "is a link to a folder", LeftOut.Weight.NONE));
      } else {
        add(name, real);
      }
    } catch (IOException e) {
      leftOut.add(LeftOut.unreadable(name, e));
    }
  }

  private boolean isInside(Path real) {
    return prefixes.keySet().stream().anyMatch(real::startsWith);
  }

  private void add(String name, Path real) throws IOException {
    String earlier = seen.putIfAbsent(real, name);
    if (!Files.isRegularFile(real)) {
      leftOut.add(new LeftOut(name, "is no regular file", LeftOut.Weight.NONE));
    } else if (earlier == null && files.containsKey(name)) {
      leftOut.add(
          new LeftOut(
              name, "is the name of two files, in two encodings. Rename one", LeftOut.Weight.LOSS));
    } else if (earlier == null) {
      files.put(name, LocalFile.of(name, real));
    } else if (!earlier.equals(name) && !files.containsKey(name)) {
      leftOut.add(new LeftOut(name, "is the same file as " + earlier, LeftOut.Weight.NONE));
    }
  }

  /** In the order of their names. */
  public Collection<LocalFile> files() {
    return files.values();
  }

  public List<LeftOut> leftOut() {
    return leftOut;
  }

  /** Whether the settings name it by itself. */
  public boolean isNamed(String name) {
    return named.contains(name);
  }

  public boolean isExcluded(String name) {
    return exclusions.stream().anyMatch(glob -> glob.test(name));
  }

  /** Whether it is among the chosen files, or in one of them. */
  public boolean isChosen(String name) {
    return holder(name).map(LocalFile::name).filter(files::containsKey).isPresent();
  }

  /** What lies beside an archive is not for the files in it to choose. */
  public boolean mayInclude(String includer, String name) {
    return isChosen(name)
        || holder(includer).filter(own -> own.name().equals(includer)).isPresent();
  }

  /**
   * The local file that has this name or holds it, chosen or not, if that is inside the folders.
   */
  public Optional<LocalFile> holder(String name) {
    for (int end = name.length(); end > 0; end = name.lastIndexOf('/', end - 1)) {
      LocalFile known = files.get(name.substring(0, end));
      if (known != null) {
        return Optional.of(known);
      }
    }
    return prefixes.entrySet().stream()
        .filter(folder -> name.startsWith(folder.getValue()))
        .flatMap(
            folder ->
                unchosen(name, folder.getKey(), name.substring(folder.getValue().length()))
                    .stream())
        .findFirst();
  }

  /** That of its holder, if it has one. */
  public Optional<String> stamp(String name) {
    return holder(name).map(LocalFile::stamp);
  }

  private Optional<LocalFile> unchosen(String name, Path folder, String relative) {
    try {
      Path real = folder.resolve(relative).toRealPath();
      return isInside(real) && Files.isRegularFile(real) && !FileNames.isHidden(relative)
          ? Optional.of(LocalFile.of(name, real))
          : Optional.empty();
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Visits a file, or each file in it. */
  public void unpack(LocalFile file, Unpacker.Visitor visitor) throws IOException {
    new Unpacker(file, selection.mostUnpacked(), this::isExcluded, visitor).run();
  }

  /** Reads the file with some name, and tells whether there is one. */
  public boolean open(String name, Opener opener) throws IOException {
    Optional<LocalFile> holder = holder(name);
    boolean[] isFound = {false};
    if (holder.isPresent()) {
      Predicate<String> isOther =
          other -> isExcluded(other) || !(name + "/").startsWith(other + "/");
      new Unpacker(
              holder.get(),
              selection.mostUnpacked(),
              isOther,
              file -> {
                isFound[0] = file.name().equals(name);
                if (isFound[0]) {
                  opener.read(file);
                }
                return !isFound[0];
              })
          .run();
    }
    return isFound[0];
  }
}
