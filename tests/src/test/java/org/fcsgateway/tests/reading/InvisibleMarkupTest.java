package org.fcsgateway.tests.reading;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Markup that does not change what a reader sees does not change the hits. The words are
 * model-written.
 */
class InvisibleMarkupTest {
  private static final List<String> WORDS =
      List.of(
          "the harbour ship's café a of well-known salt & Ada don't sea 1850 naïve was l'eau"
              .split(" "));
  private static final List<String> SIGNS = List.of("", "", "", "", ",", ".", "!", ";");

  @TempDir Path folder;

  private static <T> T any(List<T> some, Random random) {
    return some.get(random.nextInt(some.size()));
  }

  private static String text(Random random) {
    return IntStream.range(0, 4 + random.nextInt(12))
        .mapToObj(i -> any(WORDS, random) + any(SIGNS, random))
        .collect(joining(" "));
  }

  /** Ways to store a piece of a word, of which a reader sees that alone. */
  private static List<String> wrappers(String format) {
    return format.equals("html")
        ? List.of(
            "%s",
            "<b>%s</b>",
            "<span class=x>%s</span>",
            "<a href='/x'>%s</a>",
            "<x-y>%s</x-y>",
            "%s<!-- no -->",
            "%s<script>no()</script>",
            "<i>%s</i><wbr>",
            "%s<sup><a href='#n'>7</a></sup>",
            "<del>no</del><ins>%s</ins>")
        : List.of(
            "%s",
            "<hi>%s</hi>",
            "<persName>%s</persName>",
            "<supplied>%s</supplied>",
            "%s<!-- no -->",
            "%s<?no?>",
            "%s<anchor/>",
            "%s<fw>no 12</fw>",
            "<choice>\n<sic>no</sic>\n<corr>%s</corr>\n</choice>",
            "<subst> <del>no</del> <add>%s</add> </subst>",
            "<app><lem>%s</lem><rdg>no</rdg></app>",
            "%s<surplus>no</surplus>",
            "%s<ref type='noteAnchor'>7</ref>",
            "<choice><expan>%s</expan><abbr>no</abbr></choice>");
  }

  private static String marked(String text, String format, Random random) {
    StringBuilder markup = new StringBuilder();
    for (int at = 0, end; at < text.length(); at = end) {
      boolean isSpace = text.charAt(at) == ' ';
      int wordEnd = (text + " ").indexOf(' ', at);
      end = isSpace ? at + 1 : Math.min(wordEnd, at + 1 + random.nextInt(6));
      if (isSpace) {
        markup.append(
            any(List.of(" ", " ", "\n  ", format.equals("html") ? "<br>" : "<lb/>"), random));
        continue;
      }
      String piece =
          text.substring(at, end)
              .replace("&", "&amp;")
              .replace("é", any(List.of("é", "&#233;", "e&#x301;"), random));
      markup.append(any(wrappers(format), random).formatted(piece));
      if (format.equals("xml")
          && end < wordEnd
          && Character.isLetter(text.charAt(end - 1))
          && random.nextInt(5) == 0) {
        markup.append(" <pb break='no'/>\n<fw>3</fw> ");
      }
    }
    return "<p>" + markup + "</p>";
  }

  private static String query(List<String> texts, Random random) {
    List<String> words = List.of(any(texts, random).split(" "));
    int start = random.nextInt(words.size());
    String phrase =
        "\""
            + String.join(
                " ", words.subList(start, Math.min(words.size(), start + 1 + random.nextInt(3))))
            + "\"";
    return any(
        List.of(
            phrase,
            phrase,
            phrase + " NOT salt",
            phrase + " AND h*r",
            phrase + " prox/distance<=3 sea",
            "no OR 7 OR 12 OR 3"),
        random);
  }

  @ParameterizedTest
  @CsvSource({"xml, SQLITE, 1", "xml, SNAPSHOT, 2", "html, SQLITE, 3", "html, SNAPSHOT, 4"})
  void leavesTheHitsAsTheyAre(String format, Store store, long seed) throws IOException {
    compare(format, store, seed, folder);
  }

  static void compare(String format, Store store, long seed, Path folder) throws IOException {
    Random random = new Random(seed);
    List<String> texts = Stream.generate(() -> text(random)).limit(40).toList();
    List<String> stored = texts.stream().map(text -> marked(text, format, random)).toList();
    Path other = Files.createDirectory(folder.resolve("plain"));
    try (TestGateway plain =
            Engine.SQLITE
                .create(other)
                .texts("t", texts)
                .serve(other, "table: t, text: text", false);
        TestGateway markup = store.serve(folder, stored, "reading: edited\nformat: " + format)) {
      for (int i = 0; i < 60; i++) {
        String query = query(texts, random);
        assertThat(markup.fcs().allHits(query, 100))
            .as(query)
            .isEqualTo(plain.fcs().allHits(query, 100));
      }
    }
  }
}
