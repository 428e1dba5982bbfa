package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Map;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.values.ValueRules;

/**
 * What one backend is asked to find, whatever the page. All names in it are the backend's fields.
 *
 * @param scope a record must pass one of these filters; empty means the whole backend
 * @param sort empty unless the backend has {@link Ability#SORT}
 * @param facets fields, each with how many of its commonest values are wanted
 * @param views the further data views that the records are to have
 * @param values how the gateway reads the fields that it sorts and counts
 */
public record Search(
    Query query,
    List<Filter> scope,
    List<SortKey> sort,
    Map<String, Integer> facets,
    List<View> views,
    ValueRules values) {
  public Search(
      Query query,
      List<Filter> scope,
      List<SortKey> sort,
      Map<String, Integer> facets,
      List<View> views) {
    this(query, scope, sort, facets, views, ValueRules.PLAIN);
  }

  public Search(Query query, List<Filter> scope) {
    this(query, scope, List.of(), Map.of(), List.of());
  }
}
