package org.fcsgateway.tests.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a text is stored changes no count and no marked word. */
@Slow
class DisguisesTest {
  private static final List<String> WORDS =
      List.of(
          "mill", "Mill", "mills", "river", "The", "café", "Über", "naïve", "ёж", "йод", "U.S.",
          "Dr.", "No.", "5", "don't", "e-mail", "한국", "水車", "A&B");
  private static final List<String> GAPS =
      List.of(" ", " ", " ", " ", ", ", ". ", "? ", ".” ", " (", ") ");
  private static final List<String> INVISIBLE =
      List.of("\u00AD", "\u200D", "\u200C", "\u2060", "\u200E", "\uFEFF", "\uFE0F", "\uDB40\uDD00");

  private final Random random = new Random(11);
  private final List<List<String>> documents =
      Stream.generate(() -> Stream.generate(this::paragraph).limit(1 + random.nextInt(3)).toList())
          .limit(40)
          .toList();

  @TempDir Path folder;

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String paragraph() {
    return Stream.generate(() -> pick(WORDS) + pick(GAPS))
            .limit(2 + random.nextInt(14))
            .collect(joining())
        + pick(WORDS);
  }

  private String disguised(String paragraph, String format) {
    StringBuilder stored = new StringBuilder();
    Deque<String> open = new ArrayDeque<>();
    for (char c :
        (random.nextBoolean() ? Normalizer.normalize(paragraph, Normalizer.Form.NFD) : paragraph)
            .toCharArray()) {
      if (format.matches("html|xml") && random.nextInt(8) == 0) {
        open.push(
            pick(
                format.equals("html")
                    ? List.of("b", "em", "span")
                    : List.of("hi", "persName", "seg")));
        stored.append("<" + open.peek() + " n='mill'>");
      }
      boolean escapes = !format.isEmpty() && (c == '&' || random.nextInt(9) == 0);
      stored.append(
          !escapes
              ? String.valueOf(c)
              : (format.equals("json") ? "\\u%04x" : "&#%d;").formatted((int) c));
      stored.append(random.nextInt(15) == 0 ? pick(INVISIBLE) : "");
      stored.append(!open.isEmpty() && random.nextInt(4) == 0 ? "</" + open.pop() + ">" : "");
    }
    open.forEach(name -> stored.append("</" + name + ">"));
    return stored.toString();
  }

  private String stored(List<String> paragraphs, String format) {
    List<String> each = paragraphs.stream().map(paragraph -> disguised(paragraph, format)).toList();
    return switch (format) {
      case "" -> String.join("\n\n", each);
      case "json" -> each.stream().collect(joining("\", \"", "[\"", "\"]"));
      default -> each.stream().collect(joining("</p><p>", "<p>", "</p>"));
    };
  }

  private String runOfWords() {
    List<String> words = List.of(pick(documents.get(random.nextInt(documents.size()))).split(" "));
    int start = random.nextInt(words.size());
    return '"'
        + String.join(
                " ", words.subList(start, Math.min(words.size(), start + 1 + random.nextInt(6))))
            .replace("?", "\\?")
        + '"';
  }

  private static List<String> visible(Client fcs, String query) {
    return fcs.allHits(query, 1000).stream()
        .map(
            hit ->
                Normalizer.normalize(
                    hit.replaceAll(String.join("|", INVISIBLE), ""), Normalizer.Form.NFC))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "'', SQLITE, ''",
    "'', POSTGRESQL, ', fold: [case, accents]'",
    "html, SQLITE, ''",
    "xml, MARIADB, ', fold: case'",
    "json, SQLITE, ', fold: [accents, typography]'"
  })
  void eachRunOfWordsIsFoundHoweverItIsStored(String format, Engine engine, String fold) {
    TestDatabase database =
        engine
            .create(folder)
            .texts(
                "plain",
                documents.stream().map(paragraphs -> String.join("\n\n", paragraphs)).toList())
            .texts("t", documents.stream().map(paragraphs -> stored(paragraphs, format)).toList());
    String settings =
        "table: t, text: text" + fold + (format.isEmpty() ? "" : ", format: " + format);
    try (TestGateway plain = database.serve(folder, "table: plain, text: text" + fold, false);
        TestGateway live = database.serve(folder, settings, false);
        TestGateway snapshot = database.serve(folder, settings, true)) {
      for (int round = 0; round < 80; round++) {
        String phrase = runOfWords();
        assertThat(plain.fcs().search(phrase).count()).as(phrase).isPositive();
        String query =
            pick(List.of("", "", "mill* AND ", "river NOT ", "^The OR ", "mill prox/distance<4 "))
                + phrase;
        List<String> expected = visible(plain.fcs(), query);
        assertThat(visible(live.fcs(), query)).as("live: %s", query).isEqualTo(expected);
        assertThat(visible(snapshot.fcs(), query)).as("snapshot: %s", query).isEqualTo(expected);
      }
    }
  }
}
