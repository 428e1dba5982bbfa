package org.fcsgateway.core.backend;

import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.values.FieldType;

/** One configured backend: the parts that its route runs on. Used by many threads at once. */
public interface Backend extends AutoCloseable {
  /**
   * What the route refers to by name. By custom, {@code translate} turns the {@link Fetch} into a
   * native request, and {@code read} turns the native answer into a {@link Batch}.
   */
  Map<String, Object> beans();

  /** Called once, when its routes have started and before it is asked anything. */
  default void connect(RouteCalls routes) {}

  /** Present if its service cannot give each stretch of candidates just as a fetch asks. */
  default Optional<Paging> paging() {
    return Optional.empty();
  }

  /** A request or answer of this backend, as it may be printed. */
  default String withoutSecrets(String text) {
    return text;
  }

  /** Values for the parameters that its route templates declare. */
  default Map<String, Object> parameters() {
    return Map.of();
  }

  /**
   * Reaches the backend and holds the settings against it. A wrong setting is noted in its section.
   * Throws if the backend cannot be reached, which does not stop the gateway.
   */
  void verify(Deadline deadline);

  /**
   * Which share of the records that a search has to test lies before a later cursor, for backends
   * whose batches give no total. Empty if that is unknown or costly to learn.
   *
   * @param first the cursor of the search's first candidate
   */
  default OptionalDouble share(Search search, Object first, Object later, Deadline deadline) {
    return OptionalDouble.empty();
  }

  /**
   * For {@code match: exact}: the number of a search's hits, if it is known for certain without
   * reading them.
   */
  default OptionalLong count(Search search, Deadline deadline) {
    return OptionalLong.empty();
  }

  /**
   * Reaches the backend, if there is a much cheaper way than a search, and tells whether there was.
   */
  default boolean ping(Deadline deadline) {
    return false;
  }

  /** Present if its route can give all its records, so that it can have a snapshot. */
  default Optional<Listing> listing() {
    return Optional.empty();
  }

  /** Present if it has a way of its own to give the terms for a scan. */
  default Optional<Vocabulary> vocabulary() {
    return Optional.empty();
  }

  /** Present if it can list the values of some fields for {@code for-each}, without a listing. */
  default Optional<Vocabulary> fieldValues() {
    return vocabulary();
  }

  /** What is slow or looks wrong about it, each with the remedy. */
  default List<String> advice(Deadline deadline) {
    return List.of();
  }

  /**
   * Its annotation layers. With any, it takes a {@link Query.Advanced} that is resolved by them.
   */
  default Layers layers() {
    return Layers.NONE;
  }

  /** What it knows that some fields hold, where their values alone would leave doubt. */
  default Map<String, FieldType> fieldTypes() {
    return Map.of();
  }

  /** Present if its records are entries of a dictionary. */
  default Optional<Dictionary> dictionary() {
    return Optional.empty();
  }

  /**
   * The resources that it lists itself, if its adapter {@linkplain Adapter#listsResources says so}.
   */
  default List<Resource> resources(Deadline deadline) {
    return List.of();
  }

  /**
   * The part of the backend that a resource stands for, given the resource and then its ancestors.
   */
  default Filter scope(List<Resource> lineage) {
    return lineage.get(0).filter();
  }

  /**
   * A {@link #scope} without the records of another. Empty if it cannot keep those out of every
   * answer.
   */
  default Optional<Filter> without(Filter scope, Filter restricted) {
    return Optional.empty();
  }

  /**
   * The last check of each candidate that {@link #without} was to leave out: true where its own
   * fields pass a restricted resource's filter, or cannot show that they do not. Empty if fields
   * can never tell, and then nobody without the right can search the backend.
   */
  default Optional<Predicate<Fields>> membership(Filter restricted) {
    if (restricted.clauses().isEmpty()) {
      return Optional.of(restricted.valueTest());
    }
    // The backend itself has then held the condition against the stored record.
    return abilities().contains(Ability.TRUE_FILTERS)
        ? Optional.of(record -> false)
        : Optional.empty();
  }

  /**
   * What one of its resources has, if that may be less than all its layers and views. The resource
   * has its {@link #scope} as its filter.
   */
  default Optional<Offer> offer(Resource resource) {
    return Optional.empty();
  }

  /** What looks wrong about a configured resource, given that and then its ancestors. */
  default Optional<String> adviceOn(List<Resource> lineage) {
    return Optional.empty();
  }

  /** The tokens of records that were found in running text, one entry for each. */
  default List<Optional<Tokens>> tokensOf(List<Fields> records, Deadline deadline) {
    return Collections.nCopies(records.size(), Optional.empty());
  }

  /** The address by which {@code x-aggregation-context} names it, if it is an endpoint itself. */
  default Optional<URI> endpoint() {
    return Optional.empty();
  }

  default Set<Ability> abilities() {
    return Set.of();
  }

  /** The data views that it has beyond those in {@link BackendSettings#VIEWS}. */
  default List<View> views() {
    return List.of();
  }

  @Override
  void close();
}
