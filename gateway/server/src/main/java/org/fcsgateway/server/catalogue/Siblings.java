package org.fcsgateway.server.catalogue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Resource;

/** Some resources, among which those that may hold a record are found without trying each. */
public final class Siblings {
  private final List<Resource> resources;

  /** For each field, the places of the resources whose filter names it last, by its values. */
  private final Map<String, Map<String, List<Integer>>> byValue = new HashMap<>();

  private final List<Integer> withoutValues = new ArrayList<>();

  public Siblings(List<Resource> resources) {
    this.resources = new ArrayList<>(resources); // The given list is the weak key of a cache.
    for (int i = 0; i < resources.size(); i++) {
      int place = i;
      resources.get(i).filter().values().entrySet().stream()
          .reduce((earlier, later) -> later)
          .ifPresentOrElse(
              last ->
                  last.getValue()
                      .forEach(
                          value ->
                              byValue
                                  .computeIfAbsent(last.getKey(), absent -> new HashMap<>())
                                  .computeIfAbsent(value, absent -> new ArrayList<>())
                                  .add(place)),
              () -> withoutValues.add(place));
    }
  }

  /** In their order: all whose values a record has, and perhaps a few more. */
  public List<Resource> near(Fields record) {
    Set<Integer> places = new TreeSet<>(withoutValues);
    byValue.forEach(
        (field, own) ->
            record
                .values(field)
                .forEach(value -> places.addAll(own.getOrDefault(value, List.of()))));
    return places.stream().map(resources::get).toList();
  }
}
