package org.fcsgateway.tests.cqp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.cwb.Contents;
import org.fcsgateway.adapters.corpus.cwb.CqpWriter;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.fcsql.FcsQlParser;
import org.fcsgateway.core.match.PatternMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

class EscapingTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "ä",
          "\"",
          "'",
          "\\",
          ";",
          "\n",
          "\r",
          "\0",
          " ",
          "]",
          "[",
          "%c",
          "|",
          "*",
          ".",
          "(",
          ")",
          "#",
          "cat > \"|sh\";",
          ".EOL.;",
          "\u2028",
          "{2}",
          "-",
          "^");

  /** All that may stand outside the strings of a query. */
  private static final Pattern SKELETON = Pattern.compile("([\\[\\]()|!& ]|word=S(%c?d?)?)++");

  private static void assertStaysInItsStrings(Query query) {
    for (Charset charset : List.of(UTF_8, ISO_8859_1)) {
      Layers layers = new Layers(List.of(new Layers.Layer("text", "word", null)));
      Query resolved =
          query instanceof Query.Advanced advanced
              ? new Query.Advanced(layers.resolve(advanced.pattern(), hint -> {}), "")
              : query;
      String written =
          new CqpWriter(
                  new Contents(
                      new Corpus("c", charset, List.of("word"), List.of("s"), List.of()),
                      lookup -> {
                        assertIsSkeleton(lookup);
                        return OptionalLong.empty();
                      }),
                  layers,
                  "s",
                  List.of())
              .find(resolved);
      assertIsSkeleton(written);
    }
  }

  private static void assertIsSkeleton(String written) {
    assertThat(written).doesNotContain(";", "\n", "\r", "\0");
    // This is how CQP's lexer reads a string.
    assertThat(written.replaceAll("(?s)\"([^\"\\\\]|\\\\.|\"\")*+\"", "S"))
        .as(written)
        .matches(SKELETON);
  }

  private static String text(Random random) {
    return "x"
        + Stream.generate(() -> PIECES.get(random.nextInt(PIECES.size())))
            .limit(random.nextInt(7))
            .collect(joining());
  }

  @Property(tries = 500, seed = "4")
  void noTermEndsAStringOrStartsACommand(@ForAll Random random) {
    assertStaysInItsStrings(
        new Query.Clause(
            null,
            false,
            Term.parse(Term.escape(text(random)) + (random.nextBoolean() ? "*" : ""))));
  }

  @Property(tries = 1000, seed = "5")
  void noStringOfFcsQlDoesEither(@ForAll Random random) {
    String string = '"' + text(random).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    assertStaysInItsStrings(FcsQlParser.parse(string + "/l", false).query());
    try {
      assertStaysInItsStrings(
          FcsQlParser.parse(string + List.of("", "/c", "/d").get(random.nextInt(3)), false)
              .query());
    } catch (Refusal refusal) {
      assertThat(refusal.diagnostic().uri()).matches(".*/1[01]");
    }
  }

  /** With backtracking, any of these would outlast the test run. */
  @Property(tries = 100, seed = "6")
  void noRegularExpressionTakesExponentialTime(@ForAll Random random) {
    String regex = "a";
    for (int i = 0; i < 5; i++) {
      regex =
          "("
              + regex
              + List.of("|a", "a?", "|.", ".*").get(random.nextInt(4))
              + ")"
              + List.of("*", "+").get(random.nextInt(2));
    }
    PatternMatcher matcher =
        new PatternMatcher(
            FcsQlParser.parse("('" + regex + "b'* []*)+ '" + regex + "b'", false)
                .query()
                .pattern());
    assertThat(
            matcher.find(
                new Tokens(Map.of("text", Collections.nCopies(40, "a".repeat(80))), "text"),
                () -> {}))
        .isEmpty();
  }
}
