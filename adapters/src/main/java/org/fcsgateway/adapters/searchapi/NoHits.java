package org.fcsgateway.adapters.searchapi;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.form.Spot;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.JsonItem;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.settings.Section;

/** Tells an answer that has no records from one in which their path selects nothing. */
final class NoHits {
  private static final Pattern STATUS = Pattern.compile("status:\\s*([0-9]{3})");

  private static final int NO_CONTENT = 204;

  private final AnswerKind kind;
  private final Set<Integer> statuses = new HashSet<>();
  private final Optional<Spot> sign;
  private final TrialPages trials;

  /** Notes if {@code no-hits} is wrong. */
  NoHits(Section section, TrialPages trials) {
    this.trials = trials;
    kind = section.get(ApiKeys.ANSWER);
    Matcher status = STATUS.matcher(section.find(ApiKeys.NO_HITS).orElse(""));
    if (status.matches()) {
      statuses.add(Integer.valueOf(status.group(1)));
    }
    sign = status.matches() ? Optional.empty() : Spot.of(section, ApiKeys.NO_HITS, kind);
  }

  /**
   * For a page that the service has announced, the status of no hits more likely means a lapsed
   * cursor.
   */
  boolean isSaidByStatus(HttpAnswer answer, boolean isFollowed) {
    return answer.status() == NO_CONTENT || (!isFollowed && statuses.contains(answer.status()));
  }

  /** Takes an answer without records, and throws unless something shows that there are none. */
  void require(ApiPage page, Optional<Count> total, Asked asked, Fetch fetch) {
    boolean isEmptyList = page.form().records().findsEmptyList(page.root());
    if (fetch.offset() == 0
        && total.filter(count -> count.isExact() && count.value() > 0).isPresent()
        && page.next().isEmpty()) {
      throw isEmptyList
          ? new BackendFailure("it counts " + total.get().value() + " records, but sends none")
          : missing(page);
    }
    // An error may leave the list out as null, or as an element that is empty by chance.
    boolean isPlainList =
        page.form().records().list().apply(page.root()).stream()
            .allMatch(list -> list instanceof JsonItem value && value.json().isArray());
    boolean isShown =
        (isEmptyList && (isPlainList || !page.lacksItsTotal()))
            || total.filter(count -> count.value() <= fetch.offset()).isPresent()
            || (kind == AnswerKind.JSON && page.root().isChildless())
            || sign.filter(spot -> !spot.in(page.answer(), page.root()).isEmpty()).isPresent();
    // The path has worked on the first page, and a list that just ends is counted as a minimum.
    boolean mayEnd =
        fetch.offset() > 0
            && kind != AnswerKind.JSON
            && !(fetch.search().query() instanceof Query.AllRecords);
    if (!isShown
        && !mayEnd
        && (kind == AnswerKind.JSON
            || sign.isPresent()
            || !trials.looksLikeNoHits(page, asked, fetch.deadline()))) {
      throw missing(page);
    }
  }

  private static BackendFailure missing(ApiPage page) {
    return new BackendFailure(
        RecordMapping.selectsNothing("records", page.form().records(), "its answer", page.root())
                .getMessage()
            + ". If this is how it says that it has found nothing, give a path that shows it as \"no-hits\"");
  }
}
