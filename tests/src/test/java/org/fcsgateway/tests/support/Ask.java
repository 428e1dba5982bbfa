package org.fcsgateway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;

/** Asks a gateway in a few words, and gives its whole answer as one line. */
public final class Ask {
  private Ask() {}

  /**
   * The hits with a bar between them, and then any diagnostic and any precision but exact. A query
   * may start with {@code fcs:}, {@code lex:}, {@code count:}, {@code scan:} or {@code facet
   * INDEX:}.
   */
  public static String of(Client fcs, String query) {
    Matcher kind =
        Pattern.compile("(?s)(count: )?(?:(fcs|lex|scan|facet \\S+): )?(.*)").matcher(query);
    assertThat(kind.matches()).isTrue();
    String type = kind.group(2) == null ? "cql" : kind.group(2);
    if (type.equals("scan")) {
      return String.join("|", fcs.scan(kind.group(3)).terms());
    }
    Reply reply =
        type.startsWith("facet")
            ? fcs.search(kind.group(3), "x-term-drilldown", type.substring(6))
            : fcs.search(
                kind.group(3), "queryType", type, "maximumRecords", kind.group(1) == null ? 50 : 0);
    List<String> parts =
        new ArrayList<>(
            kind.group(1) != null
                ? List.of(String.valueOf(reply.count()))
                : type.startsWith("facet") ? reply.facet() : reply.hits());
    // A hit outside the tokenised sentences has no Advanced view, which is no matter here.
    reply.diagnostics().stream()
        .filter(code -> !code.equals("fcs/4"))
        .forEach(code -> parts.add("!" + code));
    if (!reply.precision().matches("exact|")) {
      parts.add(reply.precision());
    }
    return String.join("|", parts);
  }

  /** Takes queries, each followed by its answer. */
  public static void expect(Client fcs, String... queriesAndAnswers) {
    SoftAssertions.assertSoftly(
        softly -> {
          for (int i = 0; i < queriesAndAnswers.length; i += 2) {
            softly
                .assertThat(of(fcs, queriesAndAnswers[i]))
                .as(queriesAndAnswers[i])
                .isEqualTo(queriesAndAnswers[i + 1]);
          }
        });
  }
}
