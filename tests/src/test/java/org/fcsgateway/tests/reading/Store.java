package org.fcsgateway.tests.reading;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.SharedServer;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.xquery.XmlDatabase;

/** Where marked-up texts are kept, each as one record, and how they are searched there. */
enum Store {
  SQLITE,
  SNAPSHOT,
  POSTGRESQL,
  BASEX,
  EXIST;

  /** Takes XML elements, and settings as lines. */
  TestGateway serve(Path folder, List<String> records, String settings) throws IOException {
    String access;
    if (this == BASEX || this == EXIST) {
      XmlDatabase server = XmlDatabase.valueOf(name());
      Map<String, String> documents = new TreeMap<>();
      records.forEach(record -> documents.put((1000 + documents.size()) + ".xml", record));
      access =
          server.settings(server.load(SharedServer.uniqueName("store"), false, documents))
              + "text: /*\n";
    } else {
      TestDatabase database =
          (this == POSTGRESQL ? Engine.POSTGRESQL : Engine.SQLITE)
              .create(folder)
              .texts("t", records);
      access =
          database.settings().replace(", ", "\n")
              + "\ntable: t\ntext: text\n"
              + (settings.contains("format:") ? "" : "format: xml\n");
    }
    TestGateway gateway =
        TestGateway.start(
            folder,
            "cache: false\n"
                + TestGateway.serving(
                    access + "audit: false\nsnapshot: " + (this == SNAPSHOT) + "\n" + settings));
    if (this == SNAPSHOT) {
      gateway.fcs().awaitSnapshot();
    }
    return gateway;
  }
}
