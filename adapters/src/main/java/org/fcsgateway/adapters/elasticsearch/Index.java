package org.fcsgateway.adapters.elasticsearch;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.filters.FilterRules;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway knows of the index.
 *
 * @param fields those that the configuration names
 * @param window how far {@code from} and {@code size} reach
 * @param queried those that the filters' query strings name, as far as documents keep them
 * @param lastKey what tells the documents of an index apart in each order
 */
record Index(
    Field text, Map<String, Field> fields, Map<String, Field> queried, int window, String lastKey) {
  /** A document's place in its shard, which differs between replicas and changes with a merge. */
  static final String BY_PLACE = "_doc";

  private static final int USUAL_WINDOW = 10_000;
  private static final Pattern WINDOW = Pattern.compile("less than or equal to: \\[(\\d{1,9})]");

  /** Holds the settings against the index. Empty after any complaint. */
  static Optional<Index> read(
      Cluster cluster,
      BackendSettings settings,
      BiConsumer<Place, String> complaints,
      Deadline deadline) {
    Section section = settings.section();
    SearchAnswer deep =
        cluster.attempt(Map.of("query", Dsl.NONE, "from", USUAL_WINDOW - 1, "size", 1), deadline);
    if (deep.lacksIndex()) {
      complaints.accept(
          section.place(ElasticsearchAdapter.URL),
          "the server has no index that is called or matches \""
              + Cluster.index(Cluster.withoutAction(section.get(ElasticsearchAdapter.URL).get(0)))
              + "\". \"fcs-gateway init\" with the server's address lists its indices.");
      return Optional.empty();
    }
    int window =
        WINDOW
            .matcher(deep.reason())
            .results()
            .map(found -> Integer.parseInt(found.group(1)))
            .findFirst()
            .orElse(USUAL_WINDOW);
    // Elasticsearch forbids the first from version 8 on, and an index may do without the second.
    String lastKey =
        Stream.of("_id", "_seq_no")
            .filter(
                key ->
                    !cluster
                        .attempt(
                            Map.of("size", 1, "_source", false, "sort", List.of(key)), deadline)
                        .isRefusal())
            .findFirst()
            .orElse(BY_PLACE);
    IndexCheck check =
        new IndexCheck(
            cluster, settings, new FieldReader(cluster, window, deadline), complaints, deadline);
    return check
        .fields()
        .map(
            fields ->
                new Index(
                    requireNonNull(fields.get(section.get(ElasticsearchAdapter.TEXT))),
                    fields,
                    check.queriedFields(),
                    window,
                    lastKey));
  }

  boolean sortsById() {
    return lastKey.equals("_id");
  }

  Optional<Field> find(String name) {
    return Optional.ofNullable(fields.getOrDefault(name, queried.get(name)));
  }

  FilterRules rules() {
    return rules(() -> Optional.of(this));
  }

  /** Those of whichever index is known at the time. */
  static FilterRules rules(Supplier<Optional<Index>> known) {
    return new FilterRules(
        FilterRules.Syntax.ELASTICSEARCH,
        name ->
            switch (known
                .get()
                .flatMap(index -> index.find(name))
                .map(Field::kind)
                .orElse(Field.Kind.OTHER)) {
              case TEXT -> FilterRules.Kind.WORDS;
              case KEYWORD -> FilterRules.Kind.WHOLE;
              case OTHER, NONE -> FilterRules.Kind.TYPED;
            });
  }

  /** A configured field, or the text for null. */
  Field field(@Nullable String name) {
    return name == null ? text : requireNonNull(fields.get(name), name);
  }

  /** The last keys of each order. */
  List<String> order() {
    return List.of("_index", lastKey);
  }
}
