package org.fcsgateway.adapters.searchapi;

import java.util.HashMap;
import java.util.Map;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.searchapi.form.RequestTemplate;
import org.fcsgateway.adapters.searchapi.form.SearchForm;

/** One request to a search API. Its address may be one that an earlier answer has given. */
record Asked(SearchForm form, Map<String, Object> values, String address) {
  Asked(SearchForm form, Map<String, Object> values) {
    this(form, values, form.template().address(values));
  }

  Request request() {
    return form.request(address, values);
  }

  String query() {
    return String.valueOf(values.getOrDefault(RequestTemplate.QUERY, ""));
  }

  Asked withSize(int size) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put("size", size);
    return new Asked(form, changed);
  }

  /** The first page of another search, with the same filter. */
  Asked searching(SearchForm search, String query) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.remove("cursor");
    changed.putAll(search.values(query, 0, ((Number) values.getOrDefault("size", 1)).intValue()));
    return new Asked(search, changed);
  }
}
