package org.fcsgateway.adapters.searchapi.form;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * An address and perhaps a body, with names in braces. Each value is encoded for its place, and a
 * parameter or member whose value is missing is left out.
 */
public record RequestTemplate(String url, Optional<Node> body) {
  public static final String QUERY = "query";
  private static final Pattern NAME = Pattern.compile("\\{([-\\p{L}\\w.:@]+)}");
  private static final Pattern ROOT = Pattern.compile("(?i)https?://[^/?#{}]+(?=[/?]|$)");
  private static final Pattern DOTS = Pattern.compile("/\\.{1,2}(/|$)");
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** A value is missing where it cannot be left out. */
  public static final class Unfilled extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Unfilled(String name) {
      super("{" + name + "}");
    }
  }

  /** The scheme, host and port of an address, unless a value could change them. */
  public static Optional<URI> root(String address) {
    Matcher root = ROOT.matcher(address);
    try {
      return root.lookingAt() ? Optional.of(new URI(root.group() + "/")) : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  public Set<String> names() {
    return texts().stream()
        .flatMap(RequestTemplate::names)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Stream<String> names(String text) {
    return NAME.matcher(text).results().map(name -> name.group(1));
  }

  /** The address, and the body as forms. */
  public List<String> texts() {
    List<String> texts = new ArrayList<>(List.of(url));
    body.ifPresent(node -> gather("", node, texts));
    return texts;
  }

  private static void gather(String name, Node given, List<String> texts) {
    Node node = unbraced(given);
    if (node instanceof Node.Mapping mapping) {
      mapping.entries().forEach(entry -> gather(entry.name() + "=", entry.value(), texts));
    } else if (node instanceof Node.Sequence list) {
      list.items().forEach(item -> gather(name, item, texts));
    } else {
      String text = ((Node.Scalar) node).text();
      if (name.isEmpty() || !isCode(text)) {
        texts.add(name + text);
      }
    }
  }

  /** A member with other braces, as in GraphQL, goes as it is. No value could be encoded for it. */
  private static boolean isCode(String text) {
    return NAME.matcher(text).replaceAll("").indexOf('{') >= 0;
  }

  /** YAML reads a name in braces as a mapping, unless it stands in quotes. */
  private static Node unbraced(Node node) {
    return node instanceof Node.Mapping mapping
            && mapping.entries().size() == 1
            && mapping.entries().get(0).value() instanceof Node.Scalar value
            && value.text().isEmpty()
            && NAME.matcher("{" + mapping.entries().get(0).name() + "}").matches()
        ? new Node.Scalar(node.line(), "{" + mapping.entries().get(0).name() + "}")
        : node;
  }

  /** Takes strings, numbers, and JSON that goes into a body as it is. */
  public String address(Map<String, Object> values) {
    String[] parts = url.split("#", 2)[0].split("\\?", 2);
    String path =
        fill(parts[0], values, Urls::encode).orElseThrow(() -> unfilled(parts[0], values));
    if (DOTS.matcher(path).find() && !DOTS.matcher(parts[0]).find()) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          null, "Dots alone cannot be sent in an address.");
    }
    return Urls.mend(Addresses.with(path, parts.length == 1 ? "" : form(parts[1], values)));
  }

  /** The request for an address, which may be one that the service has given. */
  public Request request(String address, Map<String, Object> values) {
    Request request = Request.to(address);
    return body.map(
            node ->
                node instanceof Node.Scalar form
                    ? request.postForm(Urls.mend(form(form.text(), values)))
                    : request.postJson(json(node, values).orElseGet(JSON::objectNode).toString()))
        .orElse(request);
  }

  private static String form(String template, Map<String, Object> values) {
    return Stream.of(template.split("&"))
        .flatMap(pair -> fill(pair, values, Urls::encode).stream())
        .filter(pair -> !pair.isEmpty())
        .collect(joining("&"));
  }

  /** Empty if a value is missing. The query must never be left out with it. */
  private static Optional<String> fill(
      String template, Map<String, Object> values, UnaryOperator<String> encoding) {
    if (template.indexOf('{') < 0) {
      return Optional.of(template);
    }
    List<String> names = names(template).toList();
    if (values.keySet().containsAll(names)) {
      return Optional.of(
          NAME.matcher(template)
              .replaceAll(
                  name ->
                      Matcher.quoteReplacement(encoding.apply(text(values.get(name.group(1)))))));
    }
    if (names.stream().anyMatch(values::containsKey)) {
      throw unfilled(template, values);
    }
    return Optional.empty();
  }

  private static Unfilled unfilled(String template, Map<String, Object> values) {
    return new Unfilled(
        names(template).filter(name -> !values.containsKey(name)).findFirst().orElseThrow());
  }

  private static String text(@Nullable Object value) {
    return value instanceof JsonNode json && json.isValueNode()
        ? json.asText()
        : String.valueOf(value);
  }

  /** A list or mapping that has lost all it had is left out too. */
  private static Optional<JsonNode> json(Node given, Map<String, Object> values) {
    Node node = unbraced(given);
    if (node instanceof Node.Mapping mapping) {
      ObjectNode object = JSON.objectNode();
      mapping
          .entries()
          .forEach(
              entry ->
                  json(entry.value(), values).ifPresent(value -> object.set(entry.name(), value)));
      return object.isEmpty() && !mapping.entries().isEmpty()
          ? Optional.empty()
          : Optional.of(object);
    }
    if (node instanceof Node.Sequence list) {
      ArrayNode array = JSON.arrayNode();
      list.items().forEach(item -> json(item, values).ifPresent(array::add));
      return array.isEmpty() && !list.items().isEmpty() ? Optional.empty() : Optional.of(array);
    }
    return json((Node.Scalar) node, values);
  }

  private static Optional<JsonNode> json(Node.Scalar scalar, Map<String, Object> values) {
    String text = scalar.text();
    if (scalar.isLiteral() && text.matches("true|false|-?(0|[1-9][0-9]*)(\\.[0-9]+)?")) {
      return Optional.of(
          text.matches("true|false")
              ? JSON.booleanNode(Boolean.parseBoolean(text))
              : new DecimalNode(new BigDecimal(text)));
    }
    if ((scalar.isLiteral() && text.isEmpty()) || isCode(text)) {
      return Optional.of(text.isEmpty() ? JSON.nullNode() : JSON.textNode(text));
    }
    Matcher alone = NAME.matcher(text);
    Object value = alone.matches() ? values.get(alone.group(1)) : null;
    if (value instanceof Number number) {
      return Optional.of(JSON.numberNode(number.longValue()));
    }
    return value instanceof JsonNode json
        ? Optional.of(json)
        : fill(text, values, plain -> plain).map(JSON::textNode);
  }
}
