package org.fcsgateway.adapters.starts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One object in Harvest's Summary Object Interchange Format.
 *
 * @param attributes in their order, with their names in lower case
 */
record Soif(String type, List<Attribute> attributes) {
  /** {@code isCounted} tells whether the value had the length that it announced. */
  record Attribute(String name, String value, boolean isCounted) {}

  /** The first value of an attribute, whose name is in lower case. */
  Optional<String> find(String name) {
    return attributes.stream()
        .filter(attribute -> attribute.name().equals(name))
        .map(attribute -> attribute.value().strip())
        .findFirst();
  }

  String text(String name) {
    return find(name).orElse("");
  }

  boolean is(String wanted) {
    return type.equalsIgnoreCase(wanted);
  }

  static String write(String type, Map<String, String> attributes) {
    StringBuilder soif = new StringBuilder("@" + type + "{\n");
    attributes.forEach(
        (name, value) ->
            soif.append(name)
                .append('{')
                .append(value.getBytes(UTF_8).length)
                .append("}:\t")
                .append(value)
                .append('\n'));
    return soif + "}\n";
  }
}
