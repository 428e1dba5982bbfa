package org.fcsgateway.tests.solr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class StemmedTest {
  @Test
  void findsAWordThatTheStemmerCutsOnlyWhereItIsJoinedToAnother(@TempDir Path folder)
      throws IOException {
    Solr.load(
        Map.of("en", List.of("file_string", "Rev.King", "la'nation", "Bush's", "running_fast")));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(
                "type: solr\nunit: record\nsearch-field: stemmed\nurl: " + Solr.nodes()))) {
      assertThat(List.of("string", "King", "nation", "s", "Bush", "running"))
          .allSatisfy(word -> assertThat(gateway.fcs().allHits(word, 5)).as(word).hasSize(1));
    }
  }
}
