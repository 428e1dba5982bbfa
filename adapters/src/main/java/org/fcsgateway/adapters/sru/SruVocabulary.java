package org.fcsgateway.adapters.sru;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sru.scan.IndexWalk;
import org.fcsgateway.adapters.sru.scan.ScanCalls;
import org.fcsgateway.adapters.sru.service.SruDialect;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A service's terms, by its own scan. */
final class SruVocabulary implements Vocabulary.Ordered {
  private static final Logger LOG = LoggerFactory.getLogger(SruVocabulary.class);

  private static final String TRIAL = "2000";

  private final BackendSettings settings;
  private final SruService service;
  private final SruDialect dialect;
  private final ServiceCql translator;
  private volatile boolean isOffered = true;
  private volatile Set<Optional<String>> refused = Set.of();

  SruVocabulary(
      BackendSettings settings, SruService service, SruDialect dialect, ServiceCql translator) {
    this.dialect = dialect;
    this.settings = settings;
    this.service = service;
    this.translator = translator;
  }

  /**
   * Tries each index, since explain records are often copied from a sample or silent about scan.
   */
  void verify(Deadline deadline) {
    List<Optional<String>> fields =
        Stream.concat(
                Stream.of(Optional.<String>empty()),
                settings.indexes().fields().values().stream().distinct().map(Optional::of))
            .toList();
    try {
      isOffered =
          service.takesProbes(deadline)
              && !refusal(null, false, deadline)
                  .equals(Optional.of(Code.UNSUPPORTED_OPERATION.uri()));
      refused =
          fields.stream()
              .filter(
                  field ->
                      isOffered
                          && refuses(field.orElse(null), false, deadline)
                          && refuses(field.orElse(null), true, deadline))
              .collect(Collectors.toSet());
    } catch (BackendFailure e) {
      LOG.debug(
          "Backend \"{}\" fails a trial scan: {}", settings.name(), BackendFailure.describe(e));
    }
  }

  /** An index may only dislike the term of the trial. */
  private boolean refuses(@Nullable String field, boolean whole, Deadline deadline) {
    return refusal(field, whole, deadline)
        .filter(uri -> !uri.equals(Code.INVALID_TERM.uri()))
        .isPresent();
  }

  /** The diagnostic with which a trial scan is refused. */
  private Optional<String> refusal(@Nullable String field, boolean whole, Deadline deadline) {
    try {
      calls(new Index(field, whole, List.of()), true, deadline).from(TRIAL, 1);
      return Optional.empty();
    } catch (Refusal e) {
      return Optional.of(e.diagnostic().uri());
    }
  }

  @Override
  public boolean usesRoute() {
    return true;
  }

  /** False once the service has said that it has no scan. */
  boolean isOffered() {
    return isOffered;
  }

  @Override
  public boolean has(@Nullable String field) {
    return !refused.contains(Optional.ofNullable(field));
  }

  @Override
  public Surroundings around(
      Index index, String start, int before, int onward, Runnable pace, Deadline deadline) {
    if (!index.scope().isEmpty() && index.scope().stream().noneMatch(Filter::isNone)) {
      throw Code.UNSUPPORTED_OPERATION.refusal(
          "scan", "The service scans only its whole collection, not this part of it.");
    }
    Surroundings found = new IndexWalk(calls(index, false, deadline)).around(start, before, onward);
    Set<String> seen = new HashSet<>();
    UnaryOperator<List<Entry>> offered =
        terms ->
            terms.stream()
                .map(term -> searchable(index, term, deadline))
                .filter(term -> seen.add(term.value()))
                .toList();
    return new Surroundings(offered.apply(found.before()), offered.apply(found.onward()));
  }

  private ScanCalls calls(Index index, boolean isTrial, Deadline deadline) {
    dialect.prepare(
        new Search(new Query.Clause(index.field(), index.whole(), Term.parse(TRIAL)), List.of()),
        deadline);
    return new ScanCalls(
        service, (start, cql) -> translator.plain(index, start, cql), isTrial, deadline);
  }

  /**
   * The term with a value that can be searched, and with its count only if a search has the same.
   * Zebra, for one, lists {@code what’s} as {@code what@@@s}, and finds nothing for that.
   */
  private Entry searchable(Index index, Entry term, Deadline deadline) {
    String value = term.value();
    OptionalLong hits =
        value.equals(Characters.squeeze(Characters.nfc(value)))
            ? term.hits()
            : OptionalLong.empty();
    if (!value.matches("[\\p{L}\\p{M}\\p{N} ]+")) {
      hits = OptionalLong.empty();
      Optional<String> other = term.display().filter(shown -> !shown.equalsIgnoreCase(value));
      if (other.isPresent()) {

        hits = service.probe(cql -> translator.plain(index, value, cql), 0, deadline).count();
        if (hits.orElse(0) == 0) {
          return Entry.of(other.get());
        }
      }
    }
    return new Entry(
        value,
        settings.match() == BackendSettings.Match.BACKEND ? hits : OptionalLong.empty(),
        term.display());
  }
}
