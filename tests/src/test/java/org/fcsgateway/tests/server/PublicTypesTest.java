package org.fcsgateway.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.tests.support.Jars;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An adapter that was built against a release must keep working, and keep compiling. */
class PublicTypesTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  /** The classes that the newer JAR has changed in a way that breaks their users. */
  private static List<String> broken(Path older, Path newer) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getClassPathEntries().addAll(List.of(CLASS_PATH.split(File.pathSeparator)));
    List<JApiClass> types =
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(older.toFile(), "older"),
                new JApiCmpArchive(newer.toFile(), "newer"));
    assertThat(types).hasSizeGreaterThan(50);
    return types.stream()
        .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
        .map(JApiClass::getFullyQualifiedName)
        .toList();
  }

  @Test
  void keepsThePublicTypesOfTheLastRelease() throws Exception {
    Path sources = Files.createDirectory(folder.resolve("release"));
    Programs.run(
        Needs.ROOT,
        "git",
        "archive",
        "-o",
        folder.resolve("release.tar"),
        Needs.commit("2b5170d"),
        "gateway/core/src/main/java");
    Programs.run(sources, "tar", "-xf", folder.resolve("release.tar"));
    Path released = Jars.compile(sources, CLASS_PATH, folder.resolve("released.jar"));
    Path built = Path.of(Backend.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path current =
        Files.isDirectory(built) ? Jars.pack(built, folder.resolve("current.jar")) : built;
    assertThat(broken(released, current)).isEmpty();
    // The other way round takes away what has been added since, which the check must see.
    assertThat(broken(current, released)).contains(Backend.class.getName());
  }
}
