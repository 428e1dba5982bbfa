package org.fcsgateway.tests.blacklab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.tests.spans.TestCorpus;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.MisbehavingPages;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;

@Slow
class BlackLabContractTest extends AdapterContract {
  private StandIn front;

  /** A proxy stands before the shared server, so that there is something to stop. */
  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    BlackLab.host(4, "first", TestCorpus.of(sentences.subList(0, 25)));
    String settings =
        BlackLab.host(4, "second", TestCorpus.of(sentences.subList(25, sentences.size())));
    String root = settings.replaceFirst("(?s).*(http://[^/]+).*", "$1");
    front = new StandIn(new MisbehavingPages(root));
    return settings.replace(root, front.url()) + "corpus: [first, second]\npage-size: 10";
  }

  @Override
  protected Optional<String> dividingField() {
    return Optional.of("corpus");
  }

  @Override
  protected void stop() {
    if (front != null) {
      front.close();
    }
  }
}
