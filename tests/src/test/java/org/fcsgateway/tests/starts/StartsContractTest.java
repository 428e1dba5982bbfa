package org.fcsgateway.tests.starts;

import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.StandIn;

class StartsContractTest extends AdapterContract {
  private StandIn resource;

  @Override
  protected String start(Path folder, List<String> sentences) {
    resource = new StandIn(new StartsStandIn(sentences));
    return "type: starts\nmax-documents: 12\nurl: " + resource.url();
  }

  @Override
  protected void stop() {
    if (resource != null) {
      resource.close();
    }
  }
}
