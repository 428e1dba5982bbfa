package org.fcsgateway.tests.solr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.SharedServer;

/** A real SolrCloud of two nodes, in a JVM of its own that ends with the test run. */
public final class Solr {
  /** Each JVM of the run has its own collection with the example's schema. */
  public static final String TEXTS = SharedServer.uniqueName("texts");

  private static boolean isCreated;

  private Solr() {}

  /** The collection's address on each node. */
  public static synchronized List<String> nodes() {
    if (!isCreated) {
      create(TEXTS, "texts");
      isCreated = true;
    }
    return roots().stream().map(root -> root + TEXTS).toList();
  }

  private static List<String> roots() {
    return SharedServer.once(
            "solr",
            () -> {
              Path folder = SharedServer.folder("solr");
              Path roots = folder.resolve("nodes");
              SharedServer.start(
                  Needs.built("tests/solr/target"),
                  folder,
                  () -> Files.exists(roots),
                  "org.fcsgateway.solr.Cluster",
                  folder,
                  Needs.ROOT.resolve("examples/solr/conf"));
              return Files.readString(roots);
            })
        .lines()
        .toList();
  }

  private static void create(String name, String configuration) {
    post(
        roots().get(0)
            + "admin/collections?action=CREATE&numShards=2&waitForFinalState=true&name="
            + name
            + "&collection.configName="
            + configuration,
        "application/x-www-form-urlencoded",
        new byte[0]);
  }

  /** Replaces all documents with these texts, by corpus. */
  public static void load(Map<String, List<String>> corpora) throws IOException {
    List<Object> documents = new ArrayList<>();
    corpora.forEach(
        (corpus, texts) ->
            IntStream.range(0, texts.size())
                .forEach(
                    i ->
                        documents.add(
                            Map.of(
                                "id",
                                corpus + (100_000 + i),
                                "corpus",
                                corpus,
                                "number",
                                i,
                                "text",
                                texts.get(i)))));
    for (Object update : List.of(Map.of("delete", Map.of("query", "*:*")), documents)) {
      update(nodes().get(0), update);
    }
  }

  /**
   * A schema with the fields {@code id} and {@code text}, and the types {@code string}, {@code
   * number} and {@code text}.
   *
   * @param analyser the stages of the type {@code text}
   * @param further more fields and copies
   */
  public static String schema(String analyser, String further) {
    return """
      <schema name="own" version="1.6">
        <uniqueKey>id</uniqueKey>
        <field name="id" type="string"/><field name="_version_" type="number"/><field name="text" type="text"/>
        <fieldType name="string" class="solr.StrField" docValues="true"/>
        <fieldType name="number" class="solr.LongPointField" docValues="true"/>
        <fieldType name="text" class="solr.TextField"><analyzer>%s</analyzer></fieldType>
        %s
      </schema>"""
        .formatted(analyser, further);
  }

  /** Makes a further collection, under a name that no other test uses, and gives its address. */
  public static String collection(String name, String schema, List<Map<String, Object>> documents)
      throws IOException {
    return collection(name, schema, "", documents);
  }

  /** The same, with elements for the {@code defaults} of its {@code /select}. */
  public static String collection(
      String name, String schema, String defaults, List<Map<String, Object>> documents)
      throws IOException {
    String root = upload(name, schema, defaults);
    create(name, name);
    update(root + name, documents);
    return root + name;
  }

  /** Gives a collection another schema, and leaves its documents as they were indexed. */
  public static void changeSchema(String name, String schema) throws IOException {
    post(
        upload(name, schema, "") + "admin/collections?action=RELOAD&name=" + name,
        "application/x-www-form-urlencoded",
        new byte[0]);
  }

  /** Gives the server's root. */
  private static String upload(String name, String schema, String defaults) throws IOException {
    String configuration =
        Files.readString(Needs.ROOT.resolve("examples/solr/conf/solrconfig.xml"))
            .replace(
                "SearchHandler\"/>",
                "SearchHandler\"><lst name='defaults'>" + defaults + "</lst></requestHandler>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("schema.xml"));
      zip.write(schema.getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("solrconfig.xml"));
      zip.write(configuration.getBytes(UTF_8));
    }
    String root = roots().get(0);
    post(
        root + "admin/configs?action=UPLOAD&overwrite=true&name=" + name,
        "application/octet-stream",
        bytes.toByteArray());
    return root;
  }

  private static void update(String collection, Object update) throws IOException {
    post(
        collection + "/update?commit=true",
        "application/json",
        new ObjectMapper().writeValueAsBytes(update));
  }

  private static void post(String address, String type, byte[] body) {
    HttpResponse<String> response =
        Client.send(
            HttpRequest.newBuilder(URI.create(address))
                .header("Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
  }
}
