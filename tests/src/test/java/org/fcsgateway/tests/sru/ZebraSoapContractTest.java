package org.fcsgateway.tests.sru;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;

@Slow
class ZebraSoapContractTest extends AdapterContract {
  private Zebra zebra;
  private StandIn front;

  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    zebra = new Zebra(folder, sentences);
    front = new StandIn(SoapOnly.before(zebra.url()));
    return "type: sru\nbinding: soap\nschema: dc\ntext: description\nurl: " + front.url();
  }

  @Override
  protected void stop() {
    if (zebra != null) {
      front.close();
      zebra.close();
      assertThat(front.requests()).isNotEmpty().allMatch(SoapOnly::isSoap);
    }
  }
}
