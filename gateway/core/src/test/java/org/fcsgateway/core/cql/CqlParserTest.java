package org.fcsgateway.core.cql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CqlParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      '"a" ='        | 10 | 6
      a and          | 10 | 6
      the cat        | 10 | 8
      a = b = c      | 10 | 7
      a and (b or c  | 13 | 7
      a or b)        | 13 | 7
      a and "b       | 14 | 7
      a sortBy       | 10 | 9
      """)
  void givesThePositionOfAnError(String query, int diagnostic, String position) {
    assertThatThrownBy(() -> CqlParser.parse(query))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> {
              assertThat(refusal.diagnostic().uri()).isEqualTo(Code.SRU + diagnostic);
              assertThat(refusal.diagnostic().details()).isEqualTo(position);
              assertThat(refusal.getMessage()).contains("position " + position);
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"and", "or", "not", "prox", "sortBy", "all", "any", "exact"})
  void takesKeywordsAsTerms(String keyword) {
    CqlQuery.Node term = new CqlQuery.SearchClause(CqlQuery.SERVER_CHOICE, "=", List.of(), keyword);
    assertThat(CqlParser.parse(keyword + " AND " + keyword).root())
        .isEqualTo(new CqlQuery.Triple("and", List.of(), term, term));
  }

  @Property(seed = "1", tries = 2000)
  void parsesOrRefusesAnyText(@ForAll("noise") String query) {
    try {
      assertThat(CqlParser.parse(query).root()).isNotNull();
    } catch (Refusal refusal) {
      assertThat(refusal.getMessage()).contains("position");
    }
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.of(
            "a", " ", " and ", " sortBy ", "(", ")", "\"", "\\", "/", "=", ">", "<", "𝔞")
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }
}
