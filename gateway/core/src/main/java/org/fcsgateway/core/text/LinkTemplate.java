package org.fcsgateway.core.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A link or PID with fields in braces, such as {@code https://example.org/letters/{id}}. */
public record LinkTemplate(String template) {
  private static final Pattern FIELD = Pattern.compile("\\{([^{}]+)}");

  public List<String> fields() {
    return FIELD.matcher(template).results().map(field -> field.group(1)).toList();
  }

  /**
   * Fills in the fields, or gives nothing if one is empty. A field at the very start is an address
   * itself; any other is encoded, but for its slashes, so that paths and handles stay whole.
   */
  public Optional<String> fill(Function<String, List<String>> values) {
    return fill(values, Urls::mend, value -> Urls.encode(value).replace("%2F", "/"));
  }

  /** The same for a text, in which the values stand as they are. */
  public Optional<String> fillText(Function<String, List<String>> values) {
    return fill(values, value -> value, value -> value);
  }

  private Optional<String> fill(
      Function<String, List<String>> values,
      UnaryOperator<String> atStart,
      UnaryOperator<String> later) {
    StringBuilder link = new StringBuilder();
    int done = 0;
    for (int open = template.indexOf('{'); open >= 0; open = template.indexOf('{', done)) {
      int close = template.indexOf('}', open);
      List<String> value = values.apply(template.substring(open + 1, close));
      if (value.isEmpty() || value.get(0).isBlank()) {
        return Optional.empty();
      }
      link.append(template, done, open);
      link.append((open == 0 ? atStart : later).apply(value.get(0)));
      done = close + 1;
    }
    return Optional.of(link.append(template, done, template.length()).toString());
  }

  /** Whether each brace belongs to a field. */
  public boolean isWellFormed() {
    return FIELD.matcher(template).replaceAll("").chars().noneMatch(c -> c == '{' || c == '}');
  }
}
