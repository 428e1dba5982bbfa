package org.fcsgateway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** What holds for a scan on any backend. */
public final class Scans {
  private Scans() {}

  public static String quoted(String term) {
    return '"' + term.replaceAll("[\"\\\\*?^]", "\\\\$0") + '"';
  }

  public static String value(String term) {
    return term.substring(0, term.lastIndexOf(' '));
  }

  /** Pages from the first term to the last and back again, which must give the same, each once. */
  public static List<String> allTerms(
      Client fcs, String index, IntSupplier sizes, Object... parameters) {
    List<String> forward = new ArrayList<>();
    Reply page;
    do {
      page =
          page(
              fcs,
              index,
              forward.isEmpty() ? "" : value(forward.get(forward.size() - 1)),
              forward.isEmpty() ? 1 : 0,
              sizes.getAsInt(),
              parameters);
      forward.addAll(page.terms());
      assertThat(forward.stream().map(Scans::value)).as(index).doesNotHaveDuplicates();
    } while (!page.terms().isEmpty() && !reaches(page, "last"));
    assertThat(page.terms()).as("%s ends with a last term", index).isNotEmpty();

    List<String> backward = new ArrayList<>(forward.subList(forward.size() - 1, forward.size()));
    while (backward.size() < forward.size()) {
      int size = sizes.getAsInt();
      page = page(fcs, index, value(backward.get(0)), size + 1, size, parameters);
      assertThat(page.terms()).as(index).isNotEmpty();
      backward.addAll(0, page.terms());
      assertThat(reaches(page, "first")).as(index).isEqualTo(backward.size() == forward.size());
    }
    assertThat(backward).as(index).isEqualTo(forward);
    return forward;
  }

  private static Reply page(
      Client fcs, String index, String start, int position, int size, Object... parameters) {
    Reply page =
        fcs.scan(
            index + " " + quoted(start),
            Stream.concat(
                    Stream.of("responsePosition", position, "maximumTerms", size),
                    Stream.of(parameters))
                .toArray());
    assertThat(page.diagnostics()).as("%s", page).isEmpty();
    return page;
  }

  private static boolean reaches(Reply page, String end) {
    return page.xml().texts("whereInList").stream().anyMatch(Set.of(end, "only")::contains);
  }

  /** Each term's number must be the exact count of a search with the scan's own clause. */
  public static void assertSearchesAgree(
      Client fcs, String index, List<String> terms, Object... parameters) {
    for (String term : terms) {
      Reply found =
          fcs.search(
              index + " " + quoted(value(term)),
              Stream.concat(Stream.of("maximumRecords", 0), Stream.of(parameters)).toArray());
      assertThat(term + " exact")
          .as(index)
          .isEqualTo(value(term) + " " + found.count() + " " + found.precision());
    }
  }
}
