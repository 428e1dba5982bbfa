package org.fcsgateway.server.config;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Adapter;

/** The kinds of backend that are on the class path. */
public final class Adapters {
  static final Map<String, Adapter> BY_TYPE =
      ServiceLoader.load(Adapter.class).stream()
          .map(ServiceLoader.Provider::get)
          .collect(
              Collectors.toMap(
                  Adapter::type, adapter -> adapter, (first, second) -> first, TreeMap::new));

  private Adapters() {}

  /** In the order of their types' names. */
  public static List<Adapter> all() {
    return List.copyOf(BY_TYPE.values());
  }
}
