package org.fcsgateway.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.fcsgateway.server.config.Adapters;
import org.fcsgateway.tests.support.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the packages to what their {@code package-info} says. */
class PackagesTest {
  private static final String ROOT = "org.fcsgateway.";
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT + "core", ROOT + "server", ROOT + "adapters");

  /** Each package below one of these names the others there that it uses, as in {@code table}. */
  @ParameterizedTest
  @CsvSource({"adapters, adapters.sql, 8", "gateway/server, server.snapshot, 2"})
  void usesOnlyTheNeighboursThatItNames(String module, String parent, int packages)
      throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (JavaClass type : SOURCE) {
      if (type.getPackageName().startsWith(ROOT + parent + ".")) {
        type.getDirectDependenciesFromSelf().stream()
            .map(dependency -> dependency.getTargetClass().getPackageName())
            .filter(
                target ->
                    target.startsWith(ROOT)
                        && !target.startsWith(ROOT + "core")
                        && !target.equals(type.getPackageName()))
            .map(target -> target.replace(ROOT + parent + ".", ""))
            .forEach(uses.computeIfAbsent(type.getPackageName(), absent -> new TreeSet<>())::add);
      }
    }
    assertThat(uses).hasSize(packages);
    for (Map.Entry<String, Set<String>> user : uses.entrySet()) {
      String info =
          Files.readString(
              Needs.ROOT.resolve(
                  module
                      + "/src/main/java/"
                      + user.getKey().replace('.', '/')
                      + "/package-info.java"));
      List<String> named =
          Pattern.compile("\\{@code[\\s*]+(\\w+)}")
              .matcher(info.substring(info.indexOf("Uses")))
              .results()
              .map(name -> name.group(1))
              .toList();
      assertThat(user.getValue()).as(user.getKey()).containsExactlyInAnyOrderElementsOf(named);
    }
  }

  @Test
  void nothingUsesTheInsidesOfAKindOfBackend() {
    assertThat(Adapters.all())
        .allSatisfy(
            adapter -> {
              String kind = adapter.getClass().getPackageName() + "..";
              ArchRuleDefinition.noClasses()
                  .that()
                  .resideOutsideOfPackage(kind)
                  .should()
                  .dependOnClassesThat()
                  .resideInAPackage(kind)
                  .check(SOURCE);
            });
  }

  @Test
  void onlyTheSharedLayerCallsHttpOrSeesAnExchange() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage(ROOT + "adapters..")
        .and()
        .resideOutsideOfPackages(
            ROOT + "adapters.http..",
            ROOT + "adapters.sql..",
            ROOT + "adapters.cqp..",
            ROOT + "adapters.documents.backend..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.camel..", "org.apache.hc..", "java.net.http..")
        .check(SOURCE);
  }

  @Test
  void eachNameOfAClassMeansOneThing() {
    assertThat(
            SOURCE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void noPackageIsInACircle() {
    SlicesRuleDefinition.slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void snapshotsKnowOnlyTheCore() {
    ArchRuleDefinition.classes()
        .that()
        .resideInAPackage(ROOT + "server.snapshot..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            ROOT + "server.snapshot..",
            ROOT + "core..",
            "java..",
            "org.apache.lucene..",
            "com.ibm.icu..",
            "org.slf4j..",
            "org.jspecify..")
        .check(SOURCE);
  }
}
