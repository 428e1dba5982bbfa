package org.fcsgateway.adapters.searchapi;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** Small searches of the gateway's own, which settle what one answer leaves in doubt. */
final class TrialPages {
  private static final List<String> COMMON_WORDS = List.of("the", "de", "der", "in", "a", "1");
  static final String NO_WORD = "fcsgatewayzq";

  private final Http http;
  private final SearchForm search;
  private final Supplier<Optional<Asked>> listing;
  private final BiFunction<SearchForm, HttpAnswer, ApiPage> reader;
  private final Fact<List<Object>> blankPage = new Fact<>(Learnt.LONG);
  private final Learnt<SearchForm, Boolean> findsNext = new Learnt<>(Learnt.LONG);
  private final Fact<Asked> fruitful = new Fact<>(Learnt.LONG);

  /** Takes the request for the first page of all records, if there is one. */
  TrialPages(
      Http http,
      SearchForm search,
      Supplier<Optional<Asked>> listing,
      BiFunction<SearchForm, HttpAnswer, ApiPage> reader) {
    this.http = http;
    this.search = search;
    this.listing = listing;
    this.reader = reader;
  }

  /** Keeps a first page that has had records, since no common word may find any. */
  void noteRecords(Asked asked) {
    if (fruitful.latest().isEmpty()) {
      fruitful.set(asked);
    }
  }

  ApiPage ask(Asked asked, Deadline deadline) {
    return http.ask(
        asked.request().likeASearch(), deadline, answer -> reader.apply(asked.form(), answer));
  }

  /** Some page that has records, of the same resource as a search where that takes parameters. */
  Optional<ApiPage> sample(Asked like, Deadline deadline) {
    Stream<Asked> words = COMMON_WORDS.stream().map(word -> like.searching(search, word));
    for (Asked asked :
        Stream.of(listing.get().stream(), fruitful.latest().stream(), words)
            .flatMap(all -> all)
            .toList()) {
      try {
        ApiPage page = ask(asked, deadline);
        if (!page.records().isEmpty()) {
          return Optional.of(page);
        }
      } catch (BackendFailure e) {
        deadline.check();
      }
    }
    return Optional.empty();
  }

  /**
   * Whether an answer is built just like the one for a word that nothing has. That is only taken
   * for the service's way to say so while another search has records, or any error page would do.
   */
  boolean looksLikeNoHits(ApiPage page, Asked asked, Deadline deadline) {
    Optional<List<Object>> blank =
        blankPage
            .find()
            .or(
                () ->
                    sample(asked, deadline)
                        .map(any -> ask(asked.searching(search, NO_WORD), deadline))
                        .filter(control -> control.records().isEmpty())
                        .map(control -> blankPage.set(control.build(NO_WORD))));
    return blank.equals(Optional.of(page.build(asked.query())));
  }

  /**
   * Whether a page of one record, of several, has something at the path of {@code next}. Throws if
   * it has not, and is false if the service gives no such page.
   */
  boolean findsNext(Asked asked, Deadline deadline) {
    return findsNext.get(
        asked.form(),
        () -> {
          ApiPage one = ask(asked.withSize(1), deadline);
          if (one.records().size() == 1 && one.next().isEmpty()) {
            throw RecordMapping.selectsNothing(
                "next",
                asked.form().next().orElseThrow(),
                "an answer that has a next page",
                one.root());
          }
          return one.next().isPresent();
        });
  }
}
