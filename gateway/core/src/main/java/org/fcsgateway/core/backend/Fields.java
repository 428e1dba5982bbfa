package org.fcsgateway.core.backend;

import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The named values of a record, which indexes, filters, links and stylesheets refer to. */
public interface Fields {
  Fields NONE = of(Map.of());

  Collection<String> names();

  /** Empty where the record has no such field, or no value in it. */
  List<String> values(String name);

  static Fields of(Map<String, List<String>> values) {
    return new Fields() {
      @Override
      public Collection<String> names() {
        return values.keySet();
      }

      @Override
      public List<String> values(String name) {
        return values.getOrDefault(name, List.of());
      }
    };
  }
}
