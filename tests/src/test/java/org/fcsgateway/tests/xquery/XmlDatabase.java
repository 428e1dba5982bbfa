package org.fcsgateway.tests.xquery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.SharedServer;

/** The real servers, each in a JVM of its own that ends with the test run. */
public enum XmlDatabase {
  EXIST("exist", "ExistServer", "admin:"),
  BASEX("basex", "BasexServer", "admin:admin");

  private final String module;
  private final String main;
  private final String administrator;

  XmlDatabase(String module, String main, String administrator) {
    this.module = module;
    this.main = main;
    this.administrator = administrator;
  }

  /** The address of its REST interface. */
  public String rest() {
    return SharedServer.once(
        module,
        () -> {
          Path folder = SharedServer.folder(module);
          Path address = folder.resolve("address");
          SharedServer.start(
              Needs.engine(module),
              folder,
              () -> Files.exists(address),
              "org.fcsgateway." + module + "." + main,
              folder);
          return Files.readString(address);
        });
  }

  String address(String collection) throws IOException {
    return rest() + (this == EXIST ? "/db/" : "/") + collection;
  }

  /** The settings for a user who may only read. */
  public String settings(String address) {
    return "type: xquery\ntimeout: 60s\nurl: "
        + address
        + (this == BASEX ? "\nuser: reader\npassword: reader\n" : "\n");
  }

  /**
   * Makes a collection, under a name that no other test uses, and gives its address.
   *
   * @param indexed whether eXist-db is to have a full-text index on TEI's paragraphs
   */
  public String load(String collection, boolean indexed, Map<String, String> documents)
      throws IOException {
    if (this == BASEX) {
      send("PUT", address(collection), "");
    } else if (indexed) {
      send(
          "PUT",
          address("system/config/db/" + collection + "/collection.xconf"),
          """
          <collection xmlns="http://exist-db.org/collection-config/1.0">
            <index xmlns:tei="http://www.tei-c.org/ns/1.0"><lucene><text qname="tei:p"/></lucene></index>
          </collection>""");
    }
    for (Map.Entry<String, String> document : documents.entrySet()) {
      send("PUT", address(collection + "/" + document.getKey()), document.getValue());
    }
    return address(collection);
  }

  void send(String method, String address, String xml) {
    HttpResponse<String> response =
        Client.send(
            HttpRequest.newBuilder(URI.create(address))
                .header(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString(administrator.getBytes(UTF_8)))
                .header("Content-Type", "application/xml; charset=UTF-8")
                .method(method, HttpRequest.BodyPublishers.ofString(xml)));
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 204);
  }

  public static String tei(String title, String body) {
    return """
        <TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>
          <titleStmt><title>%s</title></titleStmt><sourceDesc><p>Model-written, says the header.</p></sourceDesc>
        </fileDesc></teiHeader><text><body>%s</body></text></TEI>"""
        .formatted(title, body);
  }

  /**
   * Texts as numbered paragraphs, in documents that have a name as their title and start of their
   * own names.
   */
  static Map<String, String> paragraphs(String name, List<String> texts, int perDocument) {
    Map<String, String> documents = new TreeMap<>(Comparator.reverseOrder());
    for (int start = 0; start < texts.size(); start += perDocument) {
      XmlWriter body = new XmlWriter();
      for (int i = start; i < Math.min(texts.size(), start + perDocument); i++) {
        body.start("p").attribute("n", String.valueOf(i)).text(texts.get(i)).end();
      }
      documents.put(name + (100_000 + start) + ".xml", tei(name, body.take()));
    }
    return documents;
  }
}
