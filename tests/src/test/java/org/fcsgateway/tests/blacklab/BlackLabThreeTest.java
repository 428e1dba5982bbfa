package org.fcsgateway.tests.blacklab;

import java.io.IOException;
import org.fcsgateway.tests.spans.SpanEngineContract;
import org.fcsgateway.tests.spans.TestCorpus;
import org.fcsgateway.tests.support.Slow;

/** The same engine, behind the answers and the narrower language of version 3. */
@Slow
class BlackLabThreeTest extends SpanEngineContract {
  @Override
  protected String host(String name, TestCorpus corpus) throws IOException {
    return BlackLab.host(3, name, corpus);
  }

  @Override
  protected String lateNineties() {
    return "year:[1995 TO 1999]";
  }

  @Override
  protected String field(String name) {
    return name;
  }

  @Override
  protected boolean negatesSpans() {
    return false;
  }
}
