package org.fcsgateway.tests.searchapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The presets whose software has no package, before answers in the form that its documentation
 * gives.
 */
class DocumentedPresetsTest extends Served {
  private static List<Integer> found(String query) {
    return IntStream.range(0, TEXTS.size())
        .boxed()
        .filter(id -> query.matches("\\*?") || TEXTS.get(id).matches(".*\\b" + query + "\\b.*"))
        .toList();
  }

  private static String page(List<Integer> found, long skip, int size, String record) {
    return found.stream()
        .skip(skip)
        .limit(size)
        .map(id -> record.replace("ID", "" + id).replace("TEXT", TEXTS.get(id)))
        .collect(joining(",", "[", "]"));
  }

  /** Any other path gives the site's home page. */
  private void answerAt(String path, String home, StandIn.Behaviour search) {
    service.behave(
        request -> {
          if (request.path().equals(path)) {
            search.answer(request);
          } else {
            request.send(200, "text/html", ("<!DOCTYPE html>" + home).getBytes(UTF_8));
          }
        });
  }

  private Client initialised(String path, String preset) throws IOException {
    String yaml = init(service.url() + path);
    assertThat(yaml).contains("preset: " + preset + "\n", "url: " + service.url() + "\n");
    return start(yaml, Map.of());
  }

  private void omeka() {
    answerAt(
        "/api/items",
        "<footer>Powered by Omeka S</footer>",
        request -> {
          String set = request.get("item_set_id");
          List<Integer> found =
              found(request.get("fulltext_search")).stream()
                  .filter(id -> set.isEmpty() || set.equals("" + id))
                  .toList();
          int size = Integer.parseInt(request.get("per_page"));
          request.http().getResponseHeaders().add("Omeka-S-Total-Results", "" + found.size());
          request.json(
              page(
                  found,
                  (Long.parseLong(request.get("page")) - 1) * size,
                  size,
                  """
          {"@id": "https://example.org/api/items/ID", "o:id": ID, "o:title": "Note", "o:item_set": [{"@id": "x", "o:id": ID}],
           "dcterms:title": [{"type": "literal", "@value": "Note"}], "dcterms:description": [{"type": "literal", "@value": "TEXT"}]}"""));
        });
  }

  @Test
  void readsOmekaS() throws IOException {
    omeka();
    Client fcs = initialised("/s/letters/page/welcome", "omeka-s");
    assertThat(fcs.awaitSnapshot().allHits("cat", 10)).isEqualTo(HITS);
    assertThat(fcs.search("n3").links()).containsExactly("https://example.org/api/items/3");
  }

  @Test
  void sendsOmekasKeysAndItemSet() {
    omeka();
    Client fcs =
        start(
            yaml(
                "preset: omeka-s\nurl: URL/?key_identity=me&key_credential=${KEY}",
                "A {item_set_id: 7}"),
            Map.of("KEY", "abracadabra"));
    assertThat(fcs.allHits("cat", 10)).containsExactly(HITS.get(7));
    assertThat(service.requests())
        .allMatch(
            request ->
                request.get("key_credential").equals("abracadabra")
                    && request.get("item_set_id").equals("7"));
  }

  @ParameterizedTest
  @CsvSource({"/server/api, searchResult", "/api, searchResults"})
  void readsDspace(String api, String member) throws IOException {
    answerAt(
        api + "/discover/search/objects",
        "<ds-app></ds-app>",
        request -> {
          List<Integer> found = found(request.get("query"));
          int size = Math.min(8, Integer.parseInt(request.get("size")));
          String objects =
              page(
                      found,
                      Long.parseLong(request.get("page")) * size,
                      size,
                      """
          {"hitHighlights": {"dc.description.abstract": ["TEXT"]},
           "_embedded": {"indexableObject": {"uuid": "uID", "name": "Note", "handle": "123/ID"}}}""")
                  .replace("cat", "<em>cat</em>");
          request.json(
              "{\"_embedded\": {\"%s\": {\"_embedded\": {\"objects\": %s}, \"page\": {\"totalElements\": %d}}, \"facets\": []}}"
                  .formatted(member, objects, found.size()));
        });
    Client fcs = initialised("/home", "dspace");
    assertThat(fcs.allHits("cat", 10)).isEqualTo(HITS.stream().map("Note\n\n"::concat).toList());
    assertThat(fcs.search("n3").links()).containsExactly(service.url() + "/handle/123/3");
    assertThat(fcs.allHits("zebra", 10)).isEmpty();
  }

  @Test
  void readsInvenioRdm() throws IOException {
    answerAt(
        "/api/records",
        "<meta name=generator content=InvenioRDM>",
        request -> {
          List<Integer> found = found(request.get("q"));
          int size = Integer.parseInt(request.get("size"));
          request.json(
              "{\"hits\": {\"total\": %d, \"hits\": %s}, \"links\": {}}"
                  .formatted(
                      found.size(),
                      page(
                          found,
                          (Long.parseLong(request.get("page")) - 1) * size,
                          size,
                          """
          {"id": "abc-ID", "links": {"self_html": "https://example.org/records/abc-ID"}, "metadata": {"title": "Note", "description": "<p><strong>See:</strong> TEXT</p>"}}""")));
        });
    Client fcs = initialised("/", "inveniordm");
    assertThat(fcs.allHits("cat", 10))
        .isEqualTo(HITS.stream().map("Note\n\nSee: "::concat).toList());
    assertThat(fcs.search("n3").links()).containsExactly("https://example.org/records/abc-3");
  }

  @Test
  void readsDataverse() throws IOException {
    answerAt(
        "/api/search",
        "<title>A Dataverse</title>",
        request -> {
          List<Integer> found = found(request.get("q"));
          String items =
              page(
                  found,
                  Long.parseLong(request.get("start")),
                  Integer.parseInt(request.get("per_page")),
                  """
          {"name": "Note", "type": "dataset", "url": "https://doi.org/10.5072/ID", "matches": [{"dsDescriptionValue": {"snippets": ["TEXT"]}}]}""");
          request.json(
              "{\"status\": \"OK\", \"data\": {\"total_count\": %d, \"items\": %s}}"
                  .formatted(
                      found.size(),
                      items.replace("cat", "<span class=\\\"search-term-match\\\">cat</span>")));
        });
    Client fcs = initialised("/dataverse/root", "dataverse");
    assertThat(fcs.allHits("cat", 10)).isEqualTo(HITS.stream().map("Note\n\n"::concat).toList());
    assertThat(fcs.search("n3").links()).containsExactly("https://doi.org/10.5072/3");
  }

  @Test
  void takesACentresOwnPresetAndRebuildsTheSnapshotWhenThatChanges() {
    String preset =
        "parameters: {kind: ''}\n"
            + BY_OFFSET.replace("URL/json", "'{site}/{kind}").replace("\n", "'\n")
            + JSON
            + EXACT;
    TestGateway.write(folder.resolve("ours.yaml"), preset);
    String settings =
        "preset: ours.yaml\nurl: URL\nsnapshot: true\nfields: {start: $.start}\nindexes: {start: start, shelf: shelf}\n";
    assertThat(TestGateway.problems(folder, yaml(settings)))
        .singleElement()
        .asString()
        .contains("needs a value in \"parameters\" for: kind");
    assertThat(
            serve(settings + "parameters: {kind: json}")
                .awaitSnapshot()
                .allHits("cat AND start = A AND shelf = c", 30))
        .hasSize(7);
    TestGateway.write(folder.resolve("ours.yaml"), preset.replace("text: $.body", "text: $.start"));
    assertThat(serve(settings + "parameters: {kind: json}").allHits("cat", 30)).isEmpty();
  }
}
