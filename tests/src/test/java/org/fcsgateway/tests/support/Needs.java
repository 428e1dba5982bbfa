package org.fcsgateway.tests.support;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What a test needs beyond a JDK. Where it is missing the test is skipped, or fails if strict. */
public final class Needs {
  public static final Path ROOT = Path.of(System.getProperty("project.root")).toAbsolutePath();

  private Needs() {}

  /** A file of the reference material beside the checkout. */
  public static Path shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    require(Files.exists(file), "needs ../shared/" + name);
    return file;
  }

  /** Whether the reference material is there, to add to a test that runs without it too. */
  public static boolean hasShared() {
    return Boolean.getBoolean("strict") || Files.exists(ROOT.resolveSibling("shared/tools"));
  }

  /** What "mvn verify" has built before these tests, but "mvn test" has not. */
  public static Path built(String name) {
    require(Files.exists(ROOT.resolve(name)), "needs " + name + ", which \"mvn package\" builds");
    return ROOT.resolve(name);
  }

  /**
   * The build folder of a module below {@code tests/engines}, which has its {@code test-classes}
   * and {@code classpath}.
   */
  public static Path engine(String name) {
    return built("tests/engines/" + name + "/target");
  }

  /** A commit of this project, which a shallow clone or an archive does not have. */
  public static String commit(String name) {
    require(
        Programs.attempt(
                    Programs.command(
                        ROOT, program("git", "git"), "cat-file", "-e", name + "^{commit}"))
                .status()
            == 0,
        "needs the commit " + name + " in the history");
    return name;
  }

  public static Path file(Path file, String debianPackage) {
    require(Files.exists(file), "needs " + file + " (Debian package " + debianPackage + ")");
    return file;
  }

  /** A program of a Debian package, on the PATH or in one of some further folders. */
  public static Path program(String name, String debianPackage, Path... folders) {
    Optional<Path> program = find(name, folders);
    require(program.isPresent(), "needs " + name + " (Debian package " + debianPackage + ")");
    return program.orElseThrow();
  }

  /** A program on the PATH that Debian has no package of. */
  public static Path condaProgram(String name) {
    require(find(name).isPresent(), "needs " + name + " (from conda-forge)");
    return find(name).orElseThrow();
  }

  public static Optional<Path> find(String name, Path... folders) {
    Stream<Path> path = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":")).map(Path::of);
    return Stream.concat(Stream.of(folders), path)
        .map(folder -> folder.resolve(name))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static void require(boolean present, String message) {
    if (!present) {
      if (Boolean.getBoolean("strict")) {
        throw new AssertionError("This test " + message);
      }
      System.out.println("Skipped: this test " + message);
      Assumptions.abort(message);
    }
  }
}
