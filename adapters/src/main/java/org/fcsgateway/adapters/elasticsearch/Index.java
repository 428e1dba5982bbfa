package org.fcsgateway.adapters.elasticsearch;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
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
 * @param sortsById false where the cluster forbids it, as Elasticsearch does from version 8 on
 */
record Index(Field text, Map<String, Field> fields, int window, boolean sortsById) {
  private static final int USUAL_WINDOW = 10_000;
  private static final Pattern WINDOW = Pattern.compile("less than or equal to: \\[(\\d{1,9})]");

  /** Holds the settings against the index. Empty after any complaint. */
  static Optional<Index> read(
      Cluster cluster,
      BackendSettings settings,
      BiConsumer<Place, String> complaints,
      Deadline deadline) {
    Section section = settings.section();
    Answer deep =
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
    boolean sortsById =
        !cluster
            .attempt(Map.of("size", 1, "_source", false, "sort", List.of("_id")), deadline)
            .isRefusal();
    return new SettingsCheck(
            cluster, settings, new FieldReader(cluster, window, deadline), complaints, deadline)
        .fields()
        .map(
            fields ->
                new Index(
                    requireNonNull(fields.get(section.get(ElasticsearchAdapter.TEXT))),
                    fields,
                    window,
                    sortsById));
  }

  /** A configured field, or the text for null. */
  Field field(@Nullable String name) {
    return name == null ? text : requireNonNull(fields.get(name), name);
  }

  /** The last keys of each order. Unlike {@code _doc}, they are the same on each replica. */
  List<String> order() {
    return List.of("_index", sortsById ? "_id" : "_seq_no");
  }
}
