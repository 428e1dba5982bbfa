package org.fcsgateway.server.walk;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Layers;

/**
 * What the gateway itself tests of a {@link Narrowing}, in one backend's terms.
 *
 * @param onRecords the conditions in plain CQL
 * @param isInQuery whether the backend's query has those too, so that its hits need no test
 */
public record Sieve(
    Optional<Query> onRecords,
    boolean isInQuery,
    List<Sieve.OnField> onFields,
    List<Sieve.OnWords> onWords,
    boolean passesNone) {
  public static final Sieve NONE = new Sieve(Optional.empty(), false, List.of(), List.of(), false);

  /** For a backend that lacks an index or layer whose value is wanted. */
  public static final Sieve CLOSED = new Sieve(Optional.empty(), false, List.of(), List.of(), true);

  /** The record is in a period, or with the empty value in none. */
  public record OnField(String field, Optional<Step> step, String value) {}

  /** A match has a value, or with a window it has that beside it. */
  public record OnWords(Layers.Layer layer, int window, String value) {}

  /** Whether a search must read each hit for it. */
  public boolean testsHits() {
    return passesNone
        || (onRecords.isPresent() && !isInQuery)
        || !onFields.isEmpty()
        || !onWords.isEmpty();
  }

  /** Whether it leaves out whole records, and so words too. */
  public boolean testsRecords() {
    return passesNone || onRecords.isPresent() || !onFields.isEmpty();
  }

  /** Those that it reads. */
  Stream<String> fields() {
    return Stream.concat(
        onRecords.stream()
            .flatMap(query -> query.clauses().stream())
            .map(clause -> requireNonNull(clause.field())),
        onFields.stream().map(OnField::field));
  }
}
