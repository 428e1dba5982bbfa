package org.fcsgateway.adapters.sru.meresco;

import static java.util.Objects.requireNonNullElse;

import java.text.Collator;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.xml.Elements;

/**
 * The requests that find one field's commonest values by Meresco's drilldown. A service lists
 * values by count or by alphabet, and refuses a list above some length. So longer lists are asked
 * for, until one is whole or is seen to go by count.
 */
final class FacetInquiry {
  /** Enough to see the order in, and to hold most lists whole. */
  private static final int FEWEST = 20;

  private static final int MOST = 20_000;

  /** What a service's answers have shown so far. */
  static final class Habits {
    private final AtomicInteger longestGiven = new AtomicInteger();
    private final AtomicInteger shortestRefused = new AtomicInteger(MOST + 1);
    private final AtomicBoolean listsByCount = new AtomicBoolean();
  }

  private final String field;
  private final int wanted;
  private final Habits habits;
  private final Iterator<String> names;
  private String name;
  private Map<String, Long> counts = Map.of();

  /** The length to ask for, that of the last list that was given, and that of the last refused. */
  private int asked;

  private int given;
  private int refused;
  private boolean isWhole;
  private boolean isOver;

  /**
   * Starts an inquiry.
   *
   * @param names what the drilldown may call the field, the likeliest first
   */
  FacetInquiry(String field, List<String> names, int wanted, Habits habits) {
    this.field = field;
    this.wanted = wanted;
    this.habits = habits;
    this.names = names.iterator();
    name = this.names.next();
    refused = habits.shortestRefused.get();
    asked = Math.max(1, allowed(Math.max(wanted, FEWEST)));
  }

  /** The parameter that asks for some of a field's values. */
  static String parameter(String name, int length) {
    return "&x-term-drilldown=" + Urls.encode(name + ":" + length);
  }

  /** The values in the service's order. Meresco leaves out a field that no hit has. */
  static Map<String, Long> values(SruResponse response, String name) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (XdmNode navigator :
        Elements.at(
            response.root(), "extraResponseData", "drilldown", "term-drilldown", "navigator")) {
      if (!name.equals(navigator.attribute("name"))) {
        continue;
      }
      for (XdmNode item : Elements.at(navigator, "item")) {
        String count = requireNonNullElse(item.attribute("count"), "").strip();
        if (!count.matches("[0-9]{1,18}")) {
          throw new BackendFailure("a value in its drilldown has no count");
        }
        counts.merge(
            requireNonNullElse(item.attribute("value"), item.getStringValue()),
            Long.parseLong(count),
            Long::sum);
      }
    }
    return counts;
  }

  boolean isOver() {
    return isOver;
  }

  /** What the next request adds to the search. */
  String parameter() {
    return parameter(name, asked);
  }

  void read(SruResponse response) {
    if (response.says(6)) {
      refused = asked;
      askFor(allowed(asked));
      return;
    }
    if (!response.diagnostics().isEmpty()) {
      isOver = true;
      return;
    }
    // A refusal is known to be about the length only once a shorter list has been given.
    habits.shortestRefused.accumulateAndGet(refused, Math::min);
    habits.longestGiven.accumulateAndGet(asked, Math::max);
    given = asked;
    counts = values(response, name);
    isWhole = counts.size() < asked;
    if (counts.isEmpty() && names.hasNext()) {
      name = names.next();
      return;
    }
    if (goesByCount()) {
      habits.listsByCount.set(true);
    }
    if (isWhole || hasCommonest()) {
      isOver = true;
    } else {
      askFor(allowed(Math.min(MOST, asked * 10)));
    }
  }

  /** Halves the way to a length that is refused. */
  private int allowed(int length) {
    int longest = habits.longestGiven.get();
    if (length < refused) {
      return length;
    }
    return longest > given && longest < refused ? longest : (given + refused) / 2;
  }

  private void askFor(int length) {
    asked = length;
    isOver = length <= given;
  }

  private boolean hasCommonest() {
    return counts.size() >= wanted && habits.listsByCount.get() && descends();
  }

  private boolean descends() {
    return isSorted(List.copyOf(counts.values()), Comparator.<Long>reverseOrder());
  }

  /** A list in the order of some alphabet may have falling counts by chance. */
  private boolean goesByCount() {
    List<String> values = List.copyOf(counts.keySet());
    return descends()
        && Set.copyOf(counts.values()).size() > 1
        && !isSorted(values, Comparator.<String>naturalOrder())
        && !isSorted(values, String.CASE_INSENSITIVE_ORDER)
        && !isSorted(values, Collator.getInstance(Locale.ROOT));
  }

  private static <T> boolean isSorted(List<T> list, Comparator<? super T> order) {
    return IntStream.range(1, list.size())
        .allMatch(i -> order.compare(list.get(i - 1), list.get(i)) <= 0);
  }

  /**
   * Adds the facet, as far as it is sure to hold the commonest values, and says what is missing.
   */
  void report(Map<String, Facet> facets, List<Diagnostic> diagnostics) {
    if (isWhole || (given > 0 && habits.listsByCount.get() && descends())) {
      Map<String, Long> stripped = new HashMap<>();
      counts.forEach((value, count) -> stripped.merge(value.strip(), count, Long::sum));
      facets.put(field, new Facet(stripped, isWhole));
      if (wanted >= refused) {
        diagnostics.add(
            Code.FCS_HINT.with(
                field,
                "The service does not list "
                    + wanted
                    + " values of a facet. \""
                    + field
                    + "\" has "
                    + (isWhole ? "only " + counts.size() : "its commonest " + counts.size())
                    + " here."));
      }
    } else {
      diagnostics.add(
          Code.FCS_HINT.with(
              field,
              given == 0
                  ? "The service gives no facet of \"" + field + "\"."
                  : "The facet \""
                      + field
                      + "\" is left out: the service lists only "
                      + given
                      + " of its values, which may not be the commonest. Narrow the search."));
    }
  }
}
