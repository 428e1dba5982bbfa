package org.fcsgateway.tests.faults;

import java.io.IOException;
import java.util.Collections;
import org.fcsgateway.tests.sql.Engine;

class SqlContainmentTest extends LinkedContainment {
  @Override
  String start() throws IOException {
    return through(
        Engine.POSTGRESQL
                .create(folder)
                .texts("t", Collections.nCopies(9, "A stored cat."))
                .settings()
            + ", table: t, text: text");
  }
}
