package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.fcsgateway.core.query.Query;

/**
 * What a snapshot needs to know of a backend beside its records. Those come through the route, as
 * the candidates of {@link Query.AllRecords}, each with a cursor.
 */
public interface Listing {
  /** How many records lie in a scope, for a progress bar. Empty where the batches tell. */
  default OptionalLong size(List<Filter> scope, Deadline deadline) {
    return OptionalLong.empty();
  }

  /**
   * Gives each value of a field with its rank in the backend's own ascending order. Values that
   * sort alike share a rank. Records without a value must sort last in both directions.
   *
   * @return false if the backend cannot tell, so that it has to sort by this field itself
   */
  default boolean rank(String field, ObjLongConsumer<String> ranks, Deadline deadline) {
    return false;
  }

  /**
   * Gives each combination of some fields' values that a record in a scope has, at least once.
   *
   * @return false if it has no quicker way than listing all records
   */
  default boolean eachCombination(
      Set<String> fields, List<Filter> scope, Consumer<Fields> taker, Deadline deadline) {
    return false;
  }

  /** The settings that would mend text which was encoded twice, if the backend can undo that. */
  default Optional<String> decodingCure(Deadline deadline) {
    return Optional.empty();
  }

  /** Where the records are, if the settings alone do not say, as with a relative path. */
  default String origin() {
    return "";
  }

  /** Whether each change of the records shows in {@link #edition}. */
  default boolean showsChanges() {
    return false;
  }

  /**
   * A value that is cheap to get, and differs after any change of the records. Empty at a moment in
   * which a change could go unnoticed.
   */
  default Optional<Object> edition() {
    return Optional.empty();
  }

  /** The records as they were at one moment, for as long as it is open. */
  interface State extends AutoCloseable {
    /** Whether what was read since that moment may have been changed after it. */
    boolean hasChanged();

    @Override
    void close();
  }

  /**
   * Has all that this thread asks see one state of the records, or else notice that they have
   * changed. Empty if it can do neither.
   */
  default Optional<State> hold(Deadline deadline) {
    return Optional.empty();
  }

  /** Whether it has a {@link #stock}, and so no search of its own. */
  default boolean hasParts() {
    return false;
  }

  /**
   * Looks at its parts as they are now. That may take long, and then it tells how far it has come.
   */
  default Stock stock(Stock.Progress progress, Deadline deadline) {
    throw new UnsupportedOperationException();
  }

  /**
   * The field that tells which of its stock's own resources a record belongs to, if it has such.
   */
  default Optional<String> resourceField() {
    return Optional.empty();
  }

  /** Those of its stock's own resources that its settings restrict. */
  default List<Stock.Restricted> restricted() {
    return List.of();
  }
}
