package org.fcsgateway.core.settings;

import org.jspecify.annotations.Nullable;

/**
 * A setting. Declaring it is all it takes for it to be read, checked and described to editors.
 *
 * @param fallback the value where the file has none, written as in a file
 * @param <T> what the value is read as
 */
public record Key<T>(
    String name,
    Shape<T> shape,
    String description,
    boolean isRequired,
    @Nullable String fallback) {
  public static <T> Key<T> required(String name, Shape<T> shape, String description) {
    return new Key<>(name, shape, description, true, null);
  }

  public static <T> Key<T> optional(String name, Shape<T> shape, String description) {
    return new Key<>(name, shape, description, false, null);
  }

  public static <T> Key<T> withDefault(
      String name, Shape<T> shape, String fallback, String description) {
    return new Key<>(name, shape, description, false, fallback);
  }
}
