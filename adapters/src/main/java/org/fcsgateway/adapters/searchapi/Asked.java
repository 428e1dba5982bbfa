package org.fcsgateway.adapters.searchapi;

import org.fcsgateway.adapters.searchapi.form.RequestTemplate;
import org.fcsgateway.adapters.http.Request;
import java.util.Map;
import java.util.Optional;
import java.util.HashMap;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
/**
 * One request to a search API.
 *
 * @param link the address that an earlier answer has given for it
 */
record Asked(SearchForm form, Map<String, Object> values, Optional<String> link) {
  String address() {
    return link.orElseGet(() -> form.template().address(values));
  }

  Request request() {
    return form.request(address(), values);
  }

  String query() {
    return String.valueOf(values.getOrDefault(RequestTemplate.QUERY, ""));
  }

  Asked with(String name, Object value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put(name, value);
    return new Asked(form, changed, link);
  }

  /** The first page of another search, with the same filter. */
  Asked searching(SearchForm search, String query) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.remove("cursor");
    changed.putAll(search.values(query, 0, ((Number) values.getOrDefault("size", 1)).intValue()));
    return new Asked(search, changed, Optional.empty());
  }
}
