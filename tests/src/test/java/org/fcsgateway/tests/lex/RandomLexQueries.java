package org.fcsgateway.tests.lex;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Xml;

/**
 * Draws queries in LexCQL from a dictionary's own values, each with its meaning by brute force. It
 * shares no code with the gateway.
 */
record RandomLexQueries(List<Entry> entries, Random random) {
  private static final Pattern NO_LETTERS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
  private static final Pattern MARKS = Pattern.compile("\\p{M}");
  private static final int PAGE = 200;

  record Drawn(String text, Predicate<Entry> holds) {}

  /** The count and the first hits of each query must be right. */
  static void assertAgree(Client client, List<Entry> entries, int queries, long seed) {
    RandomLexQueries drawer = new RandomLexQueries(entries, new Random(seed));
    int found = 0;
    for (int i = 0; i < queries; i++) {
      Drawn query = drawer.query(2, drawer.any(entries));
      List<String> right = entries.parallelStream().filter(query.holds()).map(Entry::id).toList();
      Reply reply =
          client.search(
              query.text(),
              "queryType",
              "lex",
              "maximumRecords",
              PAGE,
              "x-fcs-lex-fields",
              "entryId");
      assertThat(reply.diagnostic("message")).as(query.text()).isEmpty();
      assertThat(reply.count() + " " + reply.precision())
          .as(query.text())
          .isEqualTo(right.size() + " exact");
      assertThat(
              reply.xml().all("Field").stream()
                  .filter(field -> field.attribute("type").equals("entryId"))
                  .map(Xml::text))
          .as(query.text())
          .containsExactlyElementsOf(right.subList(0, Math.min(PAGE, right.size())));
      found += right.isEmpty() ? 0 : 1;
    }
    assertThat(found).as("queries with hits").isGreaterThan(queries / 2);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Drawn query(int depth, Entry sample) {
    if (depth == 0 || random.nextInt(3) > 0) {
      return clause(any(sample.values()));
    }
    String operator = any(List.of("AND", "or", "NOT"));
    Drawn left = query(depth - 1, sample);
    Drawn right = query(depth - 1, operator.equals("AND") ? sample : any(entries));
    return new Drawn(
        left.text() + " " + operator + " (" + right.text() + ")",
        switch (operator) {
          case "AND" -> left.holds().and(right.holds());
          case "or" -> left.holds().or(right.holds());
          default -> left.holds().and(right.holds().negate());
        });
  }

  private static List<String> tokens(String text) {
    return NO_LETTERS.splitAsStream(text).filter(token -> !token.isEmpty()).toList();
  }

  private static String quoted(String text) {
    return text.replaceAll("[*?\"\\\\]", "\\\\$0");
  }

  private Drawn clause(Entry.Value sample) {
    String index = random.nextInt(8) == 0 ? "any" : sample.field();
    String language = random.nextInt(6) == 0 ? any(List.of("en", "de", "nl", "nld")) : "";
    String folding = any(List.of("", "", "", "/ignoreCase", "/ignoreAccents"));
    UnaryOperator<String> fold =
        text ->
            switch (folding) {
              case "/ignoreCase" -> text.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
              case "/ignoreAccents" ->
                  MARKS
                      .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                      .replaceAll("")
                      .replace("ß", "ss");
              default -> text;
            };
    String text =
        folding.equals("/ignoreCase")
            ? sample.text().toUpperCase(Locale.ROOT)
            : fold.apply(sample.text());
    Match test =
        tokens(text).isEmpty()
            ? new Match("==", quoted(text), value -> fold.apply(value).equals(fold.apply(text)))
            : folding.isEmpty() ? anyMatch(text) : plainMatch(text, fold);
    return new Drawn(
        index
            + " "
            + test.relation()
            + folding
            + (language.isEmpty() ? "" : "/lang=" + language)
            + " \""
            + test.term()
            + "\"",
        entry ->
            entry.values().stream()
                .anyMatch(
                    value ->
                        (index.equals("any") || index.equals(value.field()))
                            && (language.isEmpty()
                                || language.startsWith(
                                    value.language().isEmpty()
                                        ? entry.language()
                                        : value.language()))
                            && test.holds().test(value.text())));
  }

  private record Match(String relation, String term, Predicate<String> holds) {}

  private Match plainMatch(String text, UnaryOperator<String> fold) {
    String folded = fold.apply(text);
    List<String> some = List.of(any(tokens(text)), any(tokens(text)));
    List<String> wanted = some.stream().map(fold).toList();
    return switch (random.nextInt(7)) {
      case 0 -> new Match("<>", quoted(text), value -> !fold.apply(value).equals(folded));
      case 1, 2, 3 -> new Match("==", quoted(text), value -> fold.apply(value).equals(folded));
      default ->
          new Match(
              "=",
              String.join(" ", some),
              value -> tokens(value).stream().map(fold).toList().containsAll(wanted));
    };
  }

  private Match anyMatch(String text) {
    String token = any(tokens(text));
    String start = token.substring(0, Math.min(4, token.length()));
    String end = text.substring(Math.max(0, text.length() - 4)).strip();
    String rest = token.substring(1);
    return switch (random.nextInt(10)) {
      case 0 ->
          new Match(
              "=",
              start + "*",
              value -> tokens(value).stream().anyMatch(own -> own.startsWith(start)));
      case 1 ->
          new Match(
              "=",
              "?" + rest,
              value -> tokens(value).stream().anyMatch(own -> own.substring(1).equals(rest)));
      case 2 -> new Match("==", "*" + quoted(end), value -> value.endsWith(end));
      case 3 ->
          new Match(
              "=/regexp",
              "^" + start + ".?$",
              value ->
                  tokens(value).stream()
                      .anyMatch(own -> own.startsWith(start) && own.length() < start.length() + 2));
      case 4 ->
          new Match(
              "==/regexp", start + "[a-m]+ ", Pattern.compile(start + "[a-m]+ ").asPredicate());
      default -> plainMatch(text, own -> own);
    };
  }
}
