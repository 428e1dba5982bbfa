package org.fcsgateway.tests.repository;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A repository that fails, pauses or changes in the middle of a harvest. */
@Slow
class FailingRepositoryTest extends RepositoryTest {
  private static boolean isLaterPage(StandIn.Request request) {
    return !request.get("resumptionToken").isEmpty();
  }

  private static boolean answersWith(StandIn.Request request, String content) throws IOException {
    return sends(
        request,
        200,
        "text/xml",
        "<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'>" + content + "</OAI-PMH>");
  }

  @Test
  void startsAListAnewWhoseTokenHasExpired() {
    deposit(250);
    AtomicInteger tokens = new AtomicInteger();
    repository.interference =
        request ->
            isLaterPage(request)
                && tokens.incrementAndGet() == 2
                && answersWith(request, DspaceStandIn.error("badResumptionToken"));
    serve("sets: '*'");
    assertThat(described.count("heron", "")).isEqualTo("250");
    assertThat(repository.takeDownloads()).hasSize(250);
  }

  @Test
  void waitsAsLongAsA503Asks() {
    deposit(1);
    Map<String, List<Instant>> times = new ConcurrentHashMap<>();
    repository.interference =
        request -> {
          String kind = DspaceStandIn.isContent(request, ".txt") ? "file" : request.get("verb");
          times.computeIfAbsent(kind, absent -> new CopyOnWriteArrayList<>()).add(Instant.now());
          request.http().getResponseHeaders().set("Retry-After", "1");
          return kind.matches("file|ListRecords")
              && times.get(kind).size() == 1
              && sends(request, 503, "text/html", "<html>Busy</html>");
        };
    serve("sets: '*'");

    assertThat(described.count("heron", "")).isEqualTo("1");
    for (String kind : List.of("file", "ListRecords")) {
      assertThat(Duration.between(times.get(kind).get(0), times.get(kind).get(1)))
          .isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }
  }

  @Test
  void keepsToItsRateAlsoWhereThatIsSlowerThanASearchMayWait() {
    deposit(3);
    Instant start = Instant.now();
    serve("sets: '*', rate: 2/s, timeout: 400ms");
    // Two lists and three files. The first call is free, and the second may be at once.
    assertThat(Duration.between(start, Instant.now())).isGreaterThan(Duration.ofMillis(1500));
    assertThat(repository.takeDownloads()).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"500", "page", "cut", "expired", "circle"})
  void removesNothingWhenTheListFailsHalfway(String fault) {
    deposit(130);
    serve("sets: '*'");
    Optional<Instant> before = backend().snapshotDate();
    repository.item(10).isWithdrawn = true;
    repository.interference =
        request ->
            isLaterPage(request)
                && switch (fault) {
                  case "500" -> sends(request, 500, "text/plain", "Oh");
                  case "page" ->
                      sends(request, 200, "text/html", "<html><body>Maintenance</body></html>");
                  case "cut" -> sends(request, 200, "text/xml", "<OAI-PMH><ListRecords><record>");
                  case "expired" -> answersWith(request, DspaceStandIn.error("badResumptionToken"));
                  default ->
                      answersWith(
                          request,
                          "<ListRecords><resumptionToken>again</resumptionToken></ListRecords>");
                };
    try (Log log = new Log()) {
      gateway.gateway().reload();
      Programs.await("the harvest fails", () -> log.text().contains("it keeps its old snapshot"));
    }
    assertThat(backend().snapshotDate()).isEqualTo(before);
    assertThat(described.count("heron", "")).isEqualTo("130");

    repository.takeDownloads();
    repository.interference = request -> false;
    Programs.await("it is tried again", () -> described.count("heron", "").equals("129"));
    assertThat(repository.takeDownloads()).isEmpty();
  }

  @Test
  void keepsAnItemThatAShiftedPageHasSkipped() {
    deposit(150);
    serve("sets: col_123_1");
    repository.interference =
        request -> {
          if (isLaterPage(request)) {
            repository.item(10).collection = "col_123_2";
          }
          return false;
        };
    renew();
    assertThat(described.pids()).contains("hdl:123/110");
  }

  @Test
  void saysSoWhenAListEndsBeforeItsAnnouncedSize() {
    deposit(101);
    repository.interference =
        request ->
            isLaterPage(request)
                && answersWith(
                    request,
                    "<ListRecords><resumptionToken completeListSize='101'/></ListRecords>");
    serve(configure("sets: '*'", "resources: [{pid: all, title: All, backend: repository}]"));
    assertThat(described.count("heron", "all")).isEqualTo("100 !59 minimum");
    assertThat(described.count("heron", "hdl:123/10")).isEqualTo("1");
    assertThat(warnings()).contains("announces 1 more items");
  }

  @Test
  void keepsTheEarlierCopyOfAFileThatCannotBeHad() {
    deposit(3);
    serve("sets: '*'");
    repository.item(10).file("text.txt", "A crane.");
    repository.item(11).file("text.txt", "A stork.");
    repository.interference =
        request ->
            (DspaceStandIn.isContent(request, "10/text.txt")
                    && sends(request, 500, "text/plain", "Oh"))
                || (DspaceStandIn.isContent(request, "11/text.txt")
                    && sends(request, 200, "text/plain", "A storm."));
    renew();

    assertThat(described.count("heron", "")).isEqualTo("2 !59 !59 minimum");
    assertThat(gateway.fcs().search("heron").diagnostic("message"))
        .anyMatch(message -> message.contains("(see hdl:123/10)"));
    assertThat(described.count("heron", "hdl:123/12")).isEqualTo("1");
    assertThat(described.count("storm", "")).startsWith("0");
    assertThat(warnings())
        .contains(
            "hdl:123/10 is not whole: text.txt cannot be downloaded (it answers HTTP 500). Its earlier copy is searched.",
            "hdl:123/11 is not whole: text.txt has another size or checksum");

    repository.interference = request -> false;
    renew();
    assertThat(described.count("crane OR stork", "")).isEqualTo("2");
  }

  @Test
  void goesOnWithADownloadThatBrokeOff() {
    byte[] text = "A heron stands there. ".repeat(20_000).getBytes(UTF_8);
    repository.item(1).file("long.txt", text);
    AtomicBoolean isFirst = new AtomicBoolean(true);
    repository.interference =
        request -> {
          if (DspaceStandIn.isContent(request, "long.txt") && isFirst.getAndSet(false)) {
            request.http().sendResponseHeaders(200, text.length);
            request.http().getResponseBody().write(text, 0, 200_000);
            request.http().getResponseBody().flush();
            throw new IOException("The connection drops");
          }
          return false;
        };
    serve("sets: '*', max-answer: 100KB");
    assertThat(repository.takeDownloads()).containsExactly("123/1/long.txt from 200000");
    assertThat(described.count("heron", "")).isEqualTo("20000");
  }

  @Test
  void endsADownloadThatHasNoEnd() {
    deposit(2);
    repository.formats = List.of("oai_dc", "cmdi");
    repository.interference =
        request -> {
          if (DspaceStandIn.isContent(request, "10/text.txt")) {
            request.http().sendResponseHeaders(200, 0);
            while (true) {
              request.http().getResponseBody().write(new byte[10_000]);
            }
          }
          return false;
        };
    serve("sets: '*', max-download: 1MB");
    assertThat(described.pids()).containsExactly("hdl:123/11");
    assertThat(warnings()).contains("text.txt is larger than \"max-download\"");
  }

  @Test
  void withdrawsAnItemAndSaysWhatIsMissingThoughNoOtherCanBeHad() {
    deposit(1);
    serve("sets: '*'");
    repository.item(10).isWithdrawn = true;
    repository.item(11).file("text.txt", "A heron.");
    repository.interference =
        request ->
            DspaceStandIn.isContent(request, ".txt") && sends(request, 500, "text/plain", "Oh");
    renew();
    assertThat(described.count("heron", "")).isEqualTo("0 !59 minimum");
  }

  @Test
  void removesNothingWhileTheRepositoryHasNoRecordAtAll() {
    deposit(2);
    serve("sets: col_123_1");
    repository.items.clear();
    try (Log log = new Log()) {
      gateway.gateway().reload();
      Programs.await("the harvest fails", () -> log.text().contains("lists no record at all"));
    }
    assertThat(described.count("heron", "")).isEqualTo("2");
    repository.item(20).collection = "col_123_2";
    Programs.await("the set is known to be empty", () -> described.count("heron", "").equals("0"));
  }

  @ParameterizedTest
  @CsvSource({"sets: '*', 0 !59 minimum", "items: 123/11, 0"})
  void goesOnPastARecordWithoutMetadata(String choice, String count) {
    repository.interference =
        request ->
            request.get("verb").equals("ListRecords")
                && answersWith(
                    request,
                    "<ListRecords><record><header><identifier>oai:x:123/10</identifier></header><metadata/></record></ListRecords>");
    serve(choice);
    assertThat(described.count("heron", "")).isEqualTo(count);
  }
}
