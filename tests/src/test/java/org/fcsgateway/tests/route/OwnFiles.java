package org.fcsgateway.tests.route;

import java.nio.file.Path;
import org.fcsgateway.tests.support.TestGateway;

/** Writes a centre's route and stylesheet. */
final class OwnFiles {
  private OwnFiles() {}

  static void route(Path folder, String from, String steps) {
    TestGateway.write(
        folder.resolve("own.yaml"),
        "- route:\n    from:\n      uri: " + from + "\n      steps:\n" + steps.indent(8));
  }

  /** Imports nothing if the name is empty. */
  static void stylesheet(Path folder, String imported, String templates) {
    TestGateway.write(
        folder.resolve("own.xsl"),
        "<xsl:stylesheet version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform' xmlns:g='urn:fcs-gateway' expand-text='yes'>"
            + (imported.isEmpty() ? "" : "<xsl:import href='gateway:" + imported + "'/>")
            + templates
            + "</xsl:stylesheet>");
  }
}
