package org.fcsgateway.core.fcsql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.match.PatternMatcher;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.TagSet;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.Tokens;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FcsQlTest {
  private static final Layers LAYERS =
      new Layers(
          List.of(
              new Layers.Layer("text", "word", null),
              new Layers.Layer(
                  "pos", "tag", new TagSet(Map.of("a", "NOUN", "b", "NOUN", "c", "VERB")))));

  /** Each match in a sentence whose tokens are their own tags. */
  private static List<String> matches(String query, String sentence) {
    List<String> words = List.of(sentence.split(" "));
    TokenPattern pattern =
        LAYERS.resolve(FcsQlParser.parse(query, false).query().pattern(), hint -> {});
    return new PatternMatcher(pattern)
        .find(new Tokens(Map.of("word", words, "tag", words), "word"), () -> {}).stream()
            .map(run -> String.join(" ", words.subList(run.start(), run.end())))
            .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      "a" "a"                          ; a a a           ; a a,a a
      "a"+                             ; a a             ; a,a
      "a"* "b"                         ; a a b b         ; a a b,b
      "a" []{0,2} "b"                  ; a a x b b       ; a a x b
      "a" []{,1} "b"                   ; a x x b         ; ``
      "a" []{2,} "b" within s          ; a b x b         ; a b x b
      "a" "b" | "c"                    ; a c a b         ; c,a b
      ("a" | "b"){2}                   ; a b c b         ; a b
      ("a"*)* "b"                      ; a b             ; a b
      [word="a" | token="b" & text="c"]; a b c           ; a
      [!text="a" & text!='b']          ; a b c           ; c
      [pos="NOUN"]                     ; a b c d         ; a,b
      [pos="X"]                        ; a b c d         ; d
      [pos!="NOUN|X"]                  ; a b c d         ; c
      [pos="ADJ"]                      ; a b c d         ; ``
      [pos=".*"]                       ; a d             ; a,d
      "ca"                             ; cat ca          ; ca
      "^c.t$|dogs?"                    ; cat dog dogs do ; cat,dog,dogs
      "КОТ" /c                         ; кот             ; кот
      "schon" /d                       ; schön Schon     ; schön
      "SCHÖN" /cd                      ; schon           ; schon
      "a.b" /l                         ; a.b axb         ; a.b
      "C\\+\\+" | "\\x22" | '\\u00e4'  ; C++ " ä C       ; C++,",ä
      "\\\\d{2}[^a-c-]"                ; 12d 12a 12-     ; 12d
      "\\\\w+"                         ; süß a-b         ; süß
      "[[:upper:]]\\\\p{Ll}"           ; Äb äb           ; Äb
      "\\\\" | "\\\\\\\\x"             ; \\ \\x x        ; \\,\\x
      """)
  void findsWhatCqpWould(String query, String sentence, String expected) {
    assertThat(String.join(",", matches(query, sentence))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      cat              ; 10 ; position 1
      "a" b            ; 10 ; position 5
      [text="a"        ; 10 ; position 10
      "a               ; 10 ; never closed
      "a"{3,2}         ; 10 ; minimum
      "a"{,}           ; 10 ; a number
      "a"++            ; 10 ; position 5
      "a" /cC          ; 10 ; both
      "\\d"            ; 10 ; unknown escape
      "C++"            ; 10 ; two quantifiers
      "(a"             ; 10 ; never closed
      "[b-a]"          ; 10 ; backwards
      [my_layer="a"]   ; 10 ; position 4
      "a" within x     ; 10 ; scope
      "a" within p     ; 11 ; one sentence
      "a"?             ; 11 ; optional
      "(a)\\\\1"       ; 11 ; not supported
      "(?=a)a"         ; 11 ; not supported
      "(a{999}){999}"  ; 11 ; too large
      ([]{99}){99}     ; 11 ; more than
      [lemma="a"]      ; 11 ; no layer "lemma"
      [z:pos="a"]      ; 11 ; no layer "z:pos"
      """)
  void refusesWithTheReason(String query, int diagnostic, String reason) {
    assertThatThrownBy(() -> matches(query, "a"))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> {
              assertThat(refusal.diagnostic().uri())
                  .isEqualTo("http://clarin.eu/fcs/diagnostic/" + diagnostic);
              assertThat(refusal.diagnostic().details()).contains(reason);
            });
  }

  /**
   * The JDK's backtracking engine is the authority, on a sentence written as one letter for each
   * token.
   */
  @Property(seed = "1", tries = 600)
  void agreesWithBruteForce(
      @ForAll("patterns") String pattern, @ForAll("sentences") String sentence) {
    Assume.that(!"".matches(pattern));
    List<String> expected = new ArrayList<>();
    Set<Integer> ends = new HashSet<>();
    for (int start = 0; start < sentence.length(); start++) {
      int from = start;
      IntStream.rangeClosed(start + 1, sentence.length())
          .filter(end -> sentence.substring(from, end).matches(pattern))
          .findFirst()
          .stream()
          .filter(ends::add)
          .forEach(end -> expected.add(String.join(" ", sentence.substring(from, end).split(""))));
    }
    assertThat(
            matches(
                pattern.replaceAll("[ab]", "'$0'").replace(".", "[]"),
                String.join(" ", sentence.split(""))))
        .isEqualTo(expected);
    assertThat(matches('"' + pattern + '"', sentence)).hasSize(sentence.matches(pattern) ? 1 : 0);
  }

  /** With a backtracking engine, most of these would not end. */
  @Property(seed = "1", tries = 100)
  void decidesAnyExpressionOnALongToken(@ForAll("patterns") String pattern) {
    assertThat(matches("\"((" + pattern + "|a|aa)*)*c\"", "a".repeat(3000))).isEmpty();
  }

  @Provide
  Arbitrary<String> patterns() {
    return Arbitraries.recursive(
        () -> Arbitraries.of("a", "b", "."),
        inner ->
            Arbitraries.oneOf(
                inner,
                Combinators.combine(inner, inner).as(String::concat),
                Combinators.combine(inner, inner)
                    .as((left, right) -> "(" + left + "|" + right + ")"),
                Combinators.combine(inner, Arbitraries.of("?", "*", "+", "{2}", "{1,3}", "{2,}"))
                    .as((body, count) -> "(" + body + ")" + count)),
        1,
        3);
  }

  @Provide
  Arbitrary<String> sentences() {
    return Arbitraries.strings().withChars("abc").ofMinLength(1).ofMaxLength(8);
  }
}
