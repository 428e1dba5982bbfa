package org.fcsgateway.adapters.documents.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of files within a collection. They have slashes, and never tell where that lies. */
public final class FileNames {
  private static final Pattern COMPRESSED = Pattern.compile("(?i)\\.(gz|bz2|xz)$");
  private static final Pattern ABSOLUTE = Pattern.compile("/|[A-Za-z][-+.A-Za-z0-9]*:");
  private static final Pattern RENDERING =
      Pattern.compile(
          "(?i)(\\.(ana|tei|txt|xml|conllu?|vert|vrt|tagged))+$|[-_.](ana|meta|metadata)([-_.].*)?$");

  private FileNames() {}

  /** With its final slash, or empty. */
  public static String folder(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  /** Without its folder, and without the extension of a compressed file. */
  public static String own(String name) {
    return COMPRESSED.matcher(name.substring(name.lastIndexOf('/') + 1)).replaceFirst("");
  }

  /** In lower case, or empty. */
  public static String extension(String name) {
    String own = own(name);
    return own.lastIndexOf('.') <= 0
        ? ""
        : own.substring(own.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** Without folder and extension. */
  public static String stem(String name) {
    String own = own(name);
    return own.lastIndexOf('.') <= 0 ? own : own.substring(0, own.lastIndexOf('.'));
  }

  /** What the renderings of one text, and the table beside it, usually have in common. */
  public static String base(String name) {
    return RENDERING.matcher(stem(name)).replaceFirst("");
  }

  /** Whether it is what an operating system or a tool leaves beside the files. */
  public static boolean isHidden(String name) {
    return Stream.of(name.split("/", -1))
        .anyMatch(
            step ->
                step.startsWith(".")
                    || step.startsWith("~$")
                    || step.endsWith("~")
                    || step.equals("__MACOSX")
                    || step.equals("Thumbs.db"));
  }

  /** A relative path from a folder. Nothing if it is absolute, or leads out of the collection. */
  public static Optional<String> resolve(String folder, String relative) {
    String path = relative.replace('\\', '/');
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (folder + path).split("/", -1)) {
      if (step.equals("..") && steps.pollLast() == null) {
        return Optional.empty();
      } else if (!step.isEmpty() && !step.equals(".") && !step.equals("..")) {
        steps.add(step);
      }
    }
    return Optional.of(String.join("/", steps))
        .filter(name -> !name.isEmpty() && !ABSOLUTE.matcher(path).lookingAt());
  }

  /** Each folder and archive that a file lies in, the innermost first. */
  public static List<String> foldersOf(String name) {
    List<String> folders = new ArrayList<>();
    for (int end = name.lastIndexOf('/'); end > 0; end = name.lastIndexOf('/', end - 1)) {
      folders.add(name.substring(0, end));
    }
    return folders;
  }
}
