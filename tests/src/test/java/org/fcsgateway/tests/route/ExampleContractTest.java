package org.fcsgateway.tests.route;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;

/** The example's route and stylesheet in front of its JSON API. */
@Slow
class ExampleContractTest extends AdapterContract {
  private final Path example = Needs.ROOT.resolve("examples/route");
  private Process api;
  private Path folder;

  private Process api(int port, Path sentences) throws IOException {
    return Programs.serve(
        folder,
        port,
        Needs.program("python3", "python3"),
        example.resolve("api.py"),
        port,
        sentences);
  }

  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    this.folder = folder;
    int port = Programs.freePort();
    api = api(port, Files.write(folder.resolve("sentences.txt"), sentences));
    return """
        type: route
        route: %s/route.yaml
        xslt: %s/answer.xsl
        url: http://127.0.0.1:%d/search
        syntax: {phrase: '"{}"', and: ' ', not: '-'}
        """
        .formatted(example, example, port);
  }

  @Override
  protected Set<String> inexpressible() {
    return Set.of("her*", "otter OR heron", "käfer AND (otter OR n2)");
  }

  @Test
  void runsTheExampleAsItIs() throws IOException {
    int port = Programs.freePort();
    Process own = api(port, example.resolve("sentences.txt"));
    String url = "http://127.0.0.1:" + port;
    try (TestGateway served =
        TestGateway.start(example.resolve("gateway.yaml"), Map.of("API_URL", url))) {
      Reply reply = served.fcs().search("wheel NOT miller");
      assertThat(reply.hits()).containsExactly("The old [wheel] turns slowly in summer.");
      assertThat(reply.links()).containsExactly(url + "/notes/3");
    } finally {
      own.destroyForcibly();
    }
  }

  @Override
  protected void stop() {
    Programs.end(api);
  }
}
