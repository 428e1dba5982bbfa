package org.fcsgateway.adapters.sru.scan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.Elements;

/**
 * The terms of one scan response.
 *
 * @param terms each once, in the service's order
 * @param sent how many the service sent, with repetitions
 * @param isFirst whether the service says that they begin the index
 * @param isLast whether it says that they end it
 */
record ScanPage(List<Vocabulary.Entry> terms, int sent, boolean isFirst, boolean isLast) {
  static ScanPage read(XdmNode response) {
    List<XdmNode> sent = Elements.at(response, "terms", "term");
    Map<String, Vocabulary.Entry> terms = new LinkedHashMap<>();
    for (XdmNode term : sent) {
      if (Elements.at(term, "value").isEmpty()) {
        throw new BackendFailure("a term in its scan has no value");
      }
      String value = Elements.text(term, "value");
      Optional<String> display =
          Optional.of(Elements.text(term, "displayTerm"))
              .filter(shown -> !shown.isEmpty() && !shown.equals(value));
      // The counts of a repeated term may or may not overlap.
      terms.merge(
          value,
          new Vocabulary.Entry(value, SruResponse.number(term, "numberOfRecords"), display),
          (first, again) -> new Vocabulary.Entry(value, OptionalLong.empty(), first.display()));
    }
    terms.remove("");
    return new ScanPage(
        List.copyOf(terms.values()),
        sent.size(),
        stands(sent, 0, "first"),
        stands(sent, sent.size() - 1, "last"));
  }

  private static boolean stands(List<XdmNode> terms, int at, String where) {
    return !terms.isEmpty()
        && List.of(where, "only").contains(Elements.text(terms.get(at), "whereInList"));
  }

  /** Where a value stands, or -1. */
  int indexOf(String value) {
    return terms.stream().map(Vocabulary.Entry::value).toList().indexOf(value);
  }

  List<Vocabulary.Entry> from(int index) {
    return terms.subList(index, terms.size());
  }
}
