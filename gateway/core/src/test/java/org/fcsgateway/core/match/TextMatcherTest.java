package org.fcsgateway.core.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.query.QueryReader;
import org.fcsgateway.core.text.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextMatcherTest {
  /** The text with its marks in brackets, or "-" if it is no hit. */
  private static String marked(String cql, String text) {
    TextMatcher matcher = new TextMatcher(QueryReader.read(CqlParser.parse(cql)));
    StringBuilder marked = new StringBuilder(text);
    List<Span> marks = matcher.marks(text);
    for (int i = marks.size() - 1; i >= 0; i--) {
      marked.insert(marks.get(i).end(), ']').insert(marks.get(i).start(), '[');
    }
    return matcher.matches(text, field -> List.of()) ? marked.toString() : "-";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Bush              | Bush's Bushes          | [Bush]'s Bushes
      the               | The theory             | -
      на                | пяти́на                 | -
      schon             | schön                  | -
      scho\u0308n       | so schön               | so [schön]
      "to be"           | to \u00a0 be, to bed   | [to \u00a0 be], to bed
      "a a"             | a a a                  | [a a a]
      "great food"      | great, food            | -
      ,                 | a,b                    | a[,]b
      n't               | don't                  | -
      猫                | 我的猫很好             | 我的[猫]很好
      ca*               | a cat's car, scan      | a [cat]'s [car], scan
      c?t               | ct cat coat            | ct [cat] coat
      \\*               | a * b                  | a [*] b
      a*b               | a b                    | -
      cat NOT Dog       | cat dog                | [cat] dog
      cat NOT dog       | cat dog                | -
      a OR (b NOT c)    | a b c                  | [a] [b] c
      a AND b           | b a b                  | [b] [a] [b]
      serverChoice == a | a b                    | -
      serverChoice any "a b" | c b               | c [b]
      """)
  void followsTheRulesForHits(String query, String text, String expected) {
    assertThat(marked(query, text)).isEqualTo(expected);
  }

  @Test
  void doesNotBacktrackOverMasks() {
    assertThat(marked("a*".repeat(200) + "b", "a".repeat(2000))).isEqualTo("-");
  }
}
