package org.fcsgateway.tests.sru;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stand-ins for services that keep to the rules for scan in part. */
@Slow
class OddScansTest {
  private static final List<String> TERMS =
      IntStream.range(10, 40).mapToObj(i -> "t" + 2 * i).toList();

  @TempDir Path folder;

  private static String refusal(int number) {
    return "<scanResponse><diagnostics><diagnostic><uri>info:srw/diagnostic/1/"
        + number
        + "</uri></diagnostic></diagnostics></scanResponse>";
  }

  private static String scan(StandIn.Request request, String habits) {
    String start = request.get("scanClause").replace("\"", "");
    int position = Integer.parseInt(request.get("responsePosition", "1"));
    int size = Integer.parseInt(request.get("maximumTerms"));
    if (habits.contains("refuses-size") && size > 3) {
      return refusal(121);
    }
    if (habits.contains("refuses-position") && position != 1) {
      return refusal(120);
    }
    if (habits.contains("refuses-empty") && start.isEmpty()) {
      return refusal(27);
    }
    size = Math.min(size, habits.contains("caps-at-one") ? 1 : habits.contains("caps") ? 4 : size);
    position =
        habits.contains("ignores-position")
            ? 1
            : habits.contains("centres")
                ? 3
                : habits.contains("clamps") ? Math.min(position, size) : position;
    int first =
        habits.contains("stuck")
            ? 0
            : (int) TERMS.stream().filter(term -> term.compareTo(start) < 0).count() - position + 1;
    return IntStream.range(Math.max(0, first), Math.min(TERMS.size(), first + size))
        .mapToObj(
            i ->
                "<term><value>"
                    + TERMS.get(i)
                    + "</value>"
                    + (habits.contains("uncounted") ? "" : "<numberOfRecords>7</numberOfRecords>")
                    + "</term>")
        .map(term -> habits.contains("repeats") && term.contains("0<") ? term + term : term)
        .collect(joining("", "<scanResponse><terms>", "</terms></scanResponse>"));
  }

  private static StandIn service(Function<StandIn.Request, String> scans) {
    return new StandIn(
        request ->
            request.xml(
                request.get("scanClause").isEmpty()
                    ? Responses.of(7, List.of())
                    : scans.apply(request)));
  }

  private TestGateway serve(StandIn service, String further) {
    return TestGateway.start(
        folder, TestGateway.serving("type: sru\ntimeout: 60s\nurl: " + service.url() + further));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "caps",
        "caps clamps",
        "caps-at-one",
        "refuses-size",
        "refuses-position",
        "ignores-position",
        "caps ignores-position",
        "refuses-empty",
        "repeats",
        "caps repeats",
        "uncounted"
      })
  void givesTheRightStretchWhateverTheHabits(String habits) {
    try (StandIn service = service(request -> scan(request, habits));
        TestGateway gateway = serve(service, "")) {
      for (String start : List.of("", "a", "t20", "t23", "t50", "t78", "z")) {
        for (int position : List.of(0, 1, 4, 8)) {
          int first =
              (int) TERMS.stream().filter(term -> term.compareTo(start) < 0).count() - position + 1;
          Reply reply =
              gateway
                  .fcs()
                  .scan('"' + start + '"', "responsePosition", position, "maximumTerms", 7);
          assertThat(reply.diagnostics()).as("%s at %s", start, position).isEmpty();
          assertThat(reply.terms())
              .as("%s at %s", start, position)
              .isEqualTo(
                  IntStream.range(Math.max(0, first), Math.min(TERMS.size(), first + 7))
                      .mapToObj(i -> TERMS.get(i) + " 7")
                      .toList());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "caps-at-one ignores-position, t50, 4",
    "centres, t51, 4",
    "caps stuck, t50, 4",
    "refuses-empty ignores-position, t50, 120"
  })
  void refusesWhereTheListCannotBeKnown(String habits, String start, String diagnostic) {
    try (StandIn service = service(request -> scan(request, habits));
        TestGateway gateway = serve(service, "")) {
      Reply reply = gateway.fcs().scan(start, "responsePosition", 3, "maximumTerms", 9);
      assertThat(reply.diagnostics()).containsExactly(diagnostic);
      assertThat(reply.terms()).isEmpty();
    }
  }

  @Test
  void keepsTheStartAsText() {
    try (StandIn service = service(request -> "<scanResponse/>");
        TestGateway gateway = serve(service, "\nindexes: {title: bath.title}")) {
      gateway.fcs().scan("title == \"a\\* \\\" or b\\\\\"");
      assertThat(service.requests())
          .extracting(request -> request.get("scanClause"))
          .contains("bath.title exact \"a\\* \\\" or b\\\\\"");
    }
  }

  @Test
  void marksInExplainOnlyWhatTheServiceScans() {
    try (StandIn service =
            service(
                request ->
                    request.get("scanClause").startsWith("b ") ? refusal(16) : "<scanResponse/>");
        TestGateway gateway = serve(service, "\nindexes: {title: a, creator: b}")) {
      assertThat(scanned(gateway)).contains("title").doesNotContain("creator");
      assertThat(gateway.fcs().scan("creator any x").diagnostics()).containsExactly("16");
    }
  }

  private static List<String> scanned(TestGateway gateway) {
    return gateway.fcs().get("").xml().all("index").stream()
        .filter(index -> "true".equals(index.attribute("scan")))
        .flatMap(index -> index.all("name").stream())
        .map(Xml::text)
        .toList();
  }

  @Test
  void saysThatAServiceHasNoScan() {
    for (String answer :
        List.of(
            refusal(4),
            "<explainResponse/>",
            Responses.diagnostic("", "info:srw/diagnostic/1/7"))) {
      try (StandIn service = service(request -> answer);
          TestGateway gateway = serve(service, "")) {
        assertThat(gateway.fcs().scan("x").diagnostics()).containsExactly("4");
        assertThat(scanned(gateway)).isEmpty();
      }
    }
    try (StandIn service = service(request -> scan(request, ""));
        TestGateway gateway = serve(service, "\ndialect: meresco")) {
      assertThat(gateway.fcs().scan("x").diagnostics()).containsExactly("4");
    }
  }
}
