package org.fcsgateway.tests.faults;

import java.io.IOException;
import org.fcsgateway.tests.support.Fault;
import org.fcsgateway.tests.support.FaultyLink;
import org.junit.jupiter.api.AfterEach;

/** A sick backend that is reached over TCP. */
abstract class LinkedContainment extends Containment {
  private FaultyLink link;

  /** The same settings, with the faulty link's port in place of the server's. */
  String through(String settings) throws IOException {
    link = new FaultyLink(settings);
    return settings.replaceFirst("127\\.0\\.0\\.1:\\d+", "127.0.0.1:" + link.port());
  }

  @Override
  void fail(Fault fault) throws IOException {
    link.fail(fault);
  }

  @Override
  void heal() throws IOException {
    link.heal();
  }

  @Override
  long held() {
    return link.connections();
  }

  @AfterEach
  void closeLink() throws IOException {
    if (link != null) {
      link.close();
    }
  }
}
