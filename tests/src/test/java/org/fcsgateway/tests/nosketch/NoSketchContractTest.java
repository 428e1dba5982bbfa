package org.fcsgateway.tests.nosketch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.tests.spans.TestCorpus;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;

@Slow
class NoSketchContractTest extends AdapterContract {
  private StandIn server;

  @Override
  protected String start(Path folder, List<String> sentences) {
    BonitoStandIn bonito = new BonitoStandIn();
    server = new StandIn(bonito);
    bonito.host(server, "first", TestCorpus.of(sentences.subList(0, 25)));
    return bonito.host(server, "second", TestCorpus.of(sentences.subList(25, sentences.size())))
        + "corpus: [first, second]\npage-size: 10";
  }

  @Override
  protected Optional<String> dividingField() {
    return Optional.of("corpus");
  }

  @Override
  protected void stop() {
    if (server != null) {
      server.close();
    }
  }
}
