package org.fcsgateway.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fcsgateway.server.config.JsonSchema;
import org.fcsgateway.tests.support.Needs;
import org.junit.jupiter.api.Test;

/** With {@code -Drewrite=true}, this writes the page anew. */
class KeyReferenceTest {
  @Test
  void thePageIsWhatTheSchemaGives() throws IOException {
    Path page = Needs.ROOT.resolve("docs/keys.md");
    JsonNode schema = new ObjectMapper().readTree(JsonSchema.write());
    String written = new KeyReference(schema).page();
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(page, written);
    }

    assertThat(Files.readString(page)).as("Run this test with -Drewrite=true").isEqualTo(written);
    assertThat(
            schema.findValues("properties").stream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .distinct())
        .allMatch(key -> written.contains(key + "`"));
  }
}
