package org.fcsgateway.tests.access;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fcsgateway.tests.elasticsearch.OpenSearch;
import org.fcsgateway.tests.solr.Solr;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.SharedServer;
import org.fcsgateway.tests.xquery.XmlDatabase;

/** The real backends that can leave restricted records out of an open resource. */
enum Store {
  SQLITE,
  POSTGRESQL,
  MARIADB,
  H2,
  SOLR,
  /** Its field {@code access} was not indexed when the documents came. */
  SOLR_THAT_LIES,
  OPENSEARCH,
  /** Its sub-field {@code access.keyword} is newer than the old documents. */
  OPENSEARCH_THAT_LIES,
  EXIST,
  BASEX;

  boolean isSql() {
    return compareTo(H2) <= 0;
  }

  /** The closed records' filter in its own language. */
  String condition() {
    return switch (this) {
      case SQLITE, POSTGRESQL, MARIADB, H2 -> "\"id % 2 = 1\"";
      case SOLR, SOLR_THAT_LIES -> "'access:closed'";
      case OPENSEARCH, OPENSEARCH_THAT_LIES -> "'access.keyword:closed'";
      case EXIST, BASEX -> "\"tokenize(@ana, ' ') = 'closed'\"";
    };
  }

  /** Stores some records anew, and gives the backend's settings, one on each line. */
  String load(Path folder, List<Talk> talks) throws IOException {
    String name = SharedServer.uniqueName("twin");
    List<Talk> sorted = talks.stream().sorted(Comparator.comparingInt(Talk::key)).toList();
    return switch (this) {
      case SQLITE, POSTGRESQL, MARIADB, H2 ->
          inTable(Files.createDirectories(folder.resolve(name)), sorted);
      case SOLR, SOLR_THAT_LIES -> inSolr(name, sorted);
      case OPENSEARCH, OPENSEARCH_THAT_LIES -> inOpenSearch(name, sorted);
      case EXIST, BASEX -> inXml(name, sorted);
    };
  }

  private String inTable(Path folder, List<Talk> talks) {
    TestDatabase database =
        Engine.valueOf(name())
            .create(folder)
            .run(
                "CREATE TABLE talk (id INTEGER PRIMARY KEY, text VARCHAR(200), speaker VARCHAR(50), town VARCHAR(50), access VARCHAR(50))")
            .insert(
                "talk",
                talks.stream()
                    .map(
                        talk ->
                            Arrays.<Object>asList(
                                talk.key(), talk.text(), talk.speaker(), talk.town(), stored(talk)))
                    .toList())
            .index("talk");
    return database.settings().replace(", ", "\n") + "\ntable: talk\ntext: text";
  }

  /** Several values are a JSON list, of which not each database reads the nested form. */
  private static String stored(Talk talk) {
    List<String> access = talk.access();
    return access.size() < 2
        ? access.stream().findFirst().orElse(null)
        : (talk.isOld() ? "[\"%s\", [\"%s\"]]" : "[\"%s\", \"%s\"]").formatted(access.toArray());
  }

  private String inSolr(String name, List<Talk> talks) throws IOException {
    Function<Boolean, String> schema =
        isIndexed ->
            Solr.schema(
                "<tokenizer name='standard'/><filter name='lowercase'/>",
                "<field name='key' type='number'/><field name='speaker' type='string'/><field name='town' type='string'/><field name='access' type='string' multiValued='true' docValues='false' indexed='%s'/>"
                    .formatted(isIndexed));
    String address =
        Solr.collection(
            name, schema.apply(this == SOLR), talks.stream().map(Talk::document).toList());
    if (this == SOLR_THAT_LIES) {
      Solr.changeSchema(name, schema.apply(true));
    }
    return "type: solr\nurl: " + address;
  }

  private String inOpenSearch(String name, List<Talk> talks) throws IOException {
    String late = "'access': {'type': 'text', 'fields': {'keyword': {'type': 'keyword'}}}";
    Function<Boolean, List<Map<String, Object>>> documents =
        isOld -> talks.stream().filter(talk -> talk.isOld() == isOld).map(Talk::document).toList();
    String address =
        OpenSearch.index(
            name,
            "",
            this == OPENSEARCH ? late : "'access': {'type': 'text'}",
            documents.apply(true));
    OpenSearch.map(address, late);
    OpenSearch.add(address, 0, documents.apply(false));
    return "type: elasticsearch\nurl: " + address;
  }

  private String inXml(String name, List<Talk> talks) throws IOException {
    XmlDatabase server = XmlDatabase.valueOf(name());
    String body =
        talks.stream()
            .map(
                talk ->
                    "<p who='%s' n='%s' ana='%s'>%s</p>"
                        .formatted(
                            talk.speaker(),
                            talk.town(),
                            String.join(" ", talk.access()),
                            talk.text()))
            .collect(joining());
    return server.settings(server.load(name, true, Map.of("a.xml", XmlDatabase.tei("T", body))))
        + "text: //tei:p\nfields: {speaker: '@who', town: '@n', access: \"tokenize(@ana, ' ')\"}";
  }
}
