package org.fcsgateway.tests.cqp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealOdditiesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"utf8", "latin1"})
  void readsTokensThatHoldSpacesOrLookLikeSyntax(String charset) throws IOException {
    Workbench.encode(
        folder,
        "odd",
        charset,
        Workbench.vertical(List.of("In New_York , New York", "-::-EOL-::- C++ \" ; \\ Ärger a/b")));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(
                "type: cqp\nregistry: registry\ncorpus: odd\n" + Workbench.LAYERS))) {
      assertThat(gateway.fcs().allHits("York", 5)).containsExactly("In New York , New [York]");
      assertThat(gateway.fcs().allHits("\"New York\"", 5))
          .containsExactly("In [New York] , [New York]");
      assertThat(gateway.fcs().allHits("cql.serverChoice =/ignoreCase/ignoreAccents arger", 5))
          .hasSize(1);
      assertThat(gateway.fcs().search("'New York'", "queryType", "fcs").xml().all("Segment"))
          .hasSize(5);
      assertThat(gateway.fcs().allHits("\"-::-EOL-::- C++ \\\" ; \\\\\"", 5))
          .containsExactly("[-::-EOL-::- C++ \" ; \\] Ärger a/b");
      assertThat(gateway.fcs().allHits("'ärger'/c | 'кот'", 5, "queryType", "fcs")).hasSize(1);
    }
  }

  @Test
  void runsTheExampleAndPagesWithoutRunningTheQueryAgain() throws IOException {
    Workbench.cqp();
    Path example = Needs.ROOT.resolve("examples/cqp");
    Programs.run(folder, example.resolve("encode"), folder);
    TestGateway.write(folder.resolve("logged.sh"), "tee -a commands | cqp \"$@\"\n");
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            Files.readString(example.resolve("gateway.yaml"))
                .replace("type: cqp", "type: cqp\n    command: sh logged.sh"))) {
      assertThat(gateway.fcs().allHits("[lemma='cat' & pos='NOUN']", 3, "queryType", "fcs"))
          .hasSizeGreaterThan(20);
      assertThat(Files.readAllLines(folder.resolve("commands")))
          .filteredOn(line -> line.contains("lemma=\"cat\""))
          .hasSize(1);
    }
  }
}
