package org.fcsgateway.adapters.sru;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sru.service.SruDialect;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Query.Clause;
import org.fcsgateway.core.query.Query.Combination;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.jspecify.annotations.Nullable;

/** Turns a search into the CQL that one service understands. */
final class ServiceCql {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");
  private static final String ANY_WORD = "[\\p{L}\\p{M}\\p{N}*?]";
  private static final Pattern MASKED_WORD = Pattern.compile(ANY_WORD + "+");
  private static final Pattern EDGES =
      Pattern.compile("^[^\\p{L}\\p{M}\\p{N}]+|[^\\p{L}\\p{M}\\p{N}]+$");

  private final SruDialect dialect;
  private final boolean exact;
  private final @Nullable String defaultIndex;
  private final @Nullable String allRecords;
  private final Set<String> stopWords = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  ServiceCql(BackendSettings settings, SruDialect dialect) {
    this.dialect = dialect;
    exact = settings.match() == BackendSettings.Match.EXACT;
    defaultIndex = settings.section().find(SruAdapter.DEFAULT_INDEX).orElse(null);
    allRecords = settings.section().find(SruAdapter.ALL_RECORDS).orElse(null);
    stopWords.addAll(settings.section().find(SruAdapter.STOP_WORDS).orElse(List.of()));
  }

  /**
   * For {@code match: exact}, {@code masks} are those forms of {@link Service#MASKS} that the
   * service takes.
   */
  String write(Search search, CqlWriter cql, List<String> masks) {
    Optional<String> query =
        exact
            ? Condition.of(search.query(), clause -> candidates(clause, masks))
                .map(condition -> asQuery(condition))
                .map(wide -> write(wide, cql))
            : Optional.of(write(search.query(), cql));
    List<String> parts = new ArrayList<>();
    parts.add(
        query
            .or(() -> Optional.ofNullable(allRecords))
            .orElseThrow(
                () ->
                    Code.UNSUPPORTED_QUERY_FEATURE.refusal(
                        null,
                        "The service cannot find punctuation, stop words or such masks. Add a word with AND.")));
    scope(search.scope(), cql).ifPresent(parts::add);
    return CqlWriter.join("AND", parts);
  }

  Optional<String> scope(List<Filter> filters, CqlWriter cql) {
    return CqlWriter.scope(
        filters,
        (index, value) ->
            value.isBlank()
                ? dialect.cql(cql).clause(index, true, "")
                : dialect.clause(
                    new Clause(index, true, Term.parse(Term.escape(value))), dialect.cql(cql)));
  }

  String write(Query query, CqlWriter cql) {
    return CqlWriter.write(
        query,
        clause ->
            dialect.clause(
                clause.field() == null
                    ? new Clause(defaultIndex, clause.whole(), clause.term())
                    : clause,
                dialect.cql(cql)));
  }

  /** The clause for plain text in an index, to scan from or to search for. */
  String plain(Vocabulary.Index index, String text, CqlWriter cql) {
    return text.codePoints().allMatch(Characters::isSpace)
        ? dialect
            .cql(cql)
            .clause(index.field() == null ? defaultIndex : index.field(), index.whole(), "")
        : write(new Clause(index.field(), index.whole(), Term.parse(Term.escape(text))), cql);
  }

  private static Query asQuery(Condition<Clause> condition) {
    return condition.<Query>fold(
        clause -> clause,
        all -> new Combination(Query.Operator.AND, all),
        any -> new Combination(Query.Operator.OR, any));
  }

  /**
   * What a word index is sure to find of a clause: its runs of ordinary words as phrases, and its
   * masked words alone.
   */
  private Optional<Condition<Clause>> candidates(Clause clause, List<String> masks) {
    if (clause.whole()
        && clause.field() != null
        && !clause.term().isMasked()
        && dialect.hasUntokenisedIndexes()) {
      return Condition.test(clause);
    }
    List<String> terms = new ArrayList<>();
    StringBuilder phrase = new StringBuilder();
    for (Word word : clause.term().words()) {
      String literal = word.isMasked() ? "" : word.literals().get(0);
      String bare = EDGES.matcher(literal).replaceAll("");
      boolean ordinary =
          !bare.isEmpty()
              && bare.matches("[^*?^\\\\\"]+")
              && WORD.matcher(bare).results().noneMatch(part -> stopWords.contains(part.group()));
      // Whether punctuation takes up a position differs from index to index, so it ends a phrase.
      if (!ordinary || !literal.startsWith(bare)) {
        flush(phrase, terms);
      }
      if (ordinary) {
        phrase.append(' ').append(bare);
      } else {
        terms.addAll(pieces(word));
      }
      if (!literal.endsWith(bare)) {
        flush(phrase, terms);
      }
    }
    flush(phrase, terms);
    return Condition.all(
        terms.stream()
            .map(Term::parse)
            .filter(term -> term.words().stream().allMatch(dialect::understands))
            .map(term -> widened(clause.field(), term, masks))
            .toList());
  }

  /**
   * An index may keep "what’s" in one piece, so the words at a term's ends are also looked for
   * inside longer ones.
   */
  private Optional<Condition<Clause>> widened(
      @Nullable String field, Term term, List<String> masks) {
    if (masks.isEmpty()) {
      return Condition.test(new Clause(field, false, term));
    }
    List<String> words = term.split().stream().map(Term::source).toList();
    List<Optional<Condition<Clause>>> parts = new ArrayList<>();
    for (String word : List.of(words.get(0), words.get(words.size() - 1))) {
      String bare = word.replaceAll("^\\*|\\*$", "");
      parts.add(
          Condition.any(
              Stream.concat(Stream.of(word), masks.stream().map(mask -> mask.formatted(bare)))
                  .map(Term::parse)
                  .filter(form -> dialect.understands(form.words().get(0)))
                  .map(form -> Condition.test(new Clause(field, false, form)))
                  .toList()));
    }
    if (words.size() > 2) {
      parts.add(
          Condition.test(
              new Clause(
                  field, false, Term.parse(String.join(" ", words.subList(1, words.size() - 1))))));
    }
    return Condition.all(parts);
  }

  private static void flush(StringBuilder phrase, List<String> terms) {
    if (!phrase.isEmpty()) {
      terms.add(phrase.substring(1));
      phrase.setLength(0);
    }
  }

  /**
   * The parts of a word between its punctuation. A final * is the one mask that nearly each service
   * has.
   */
  private List<String> pieces(Word word) {
    return MASKED_WORD
        .matcher(word.write(text -> text.replaceAll("[*?]", " "), "*", "?"))
        .results()
        .map(piece -> piece.group().replaceFirst("^([^*?]+)[*?].*", "$1*").replaceAll("[*?]+", "*"))
        .filter(piece -> !piece.equals("*") && !mayBeStopWord(piece))
        .toList();
  }

  private boolean mayBeStopWord(String piece) {
    Pattern pattern =
        Pattern.compile(
            piece.replaceFirst("^(\\*?[^*]*)\\*.*", "$1*").replace("*", ".*"),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    return stopWords.stream().anyMatch(pattern.asMatchPredicate());
  }
}
