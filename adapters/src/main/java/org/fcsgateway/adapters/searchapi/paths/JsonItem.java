package org.fcsgateway.adapters.searchapi.paths;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.JsonPath;
import com.jayway.jsonpath.JsonPathException;
import com.jayway.jsonpath.PathNotFoundException;
import com.jayway.jsonpath.spi.json.JacksonJsonNodeJsonProvider;
import com.jayway.jsonpath.spi.mapper.JacksonMappingProvider;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** A value of JSON. */
public record JsonItem(JsonNode json) implements Item {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final Configuration TREES =
      Configuration.builder()
          .jsonProvider(new JacksonJsonNodeJsonProvider(MAPPER))
          .mappingProvider(new JacksonMappingProvider(MAPPER))
          .build();
  private static final Pattern EACH_ENTRY = Pattern.compile("(.*[^.])(\\[\\*]|\\.\\*)");
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][-\\p{L}\\w]*");

  static AnswerPath path(String source) {
    JsonPath path = compile(source);
    Matcher each = EACH_ENTRY.matcher(source);
    JsonPath list = each.matches() ? compile(each.group(1)) : path;
    return new AnswerPath(
        source,
        from -> select(path, from),
        from -> select(list, from).stream().filter(item -> item.text().isEmpty()).toList(),
        path.isDefinite());
  }

  private static JsonPath compile(String source) {
    if (source.endsWith("[")) {
      throw new IllegalArgumentException("Its last bracket is not closed.");
    }
    try {
      return JsonPath.compile(source);
    } catch (JsonPathException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static List<Item> select(JsonPath path, Item from) {
    JsonNode json = ((JsonItem) from).json();
    try {
      Object found = path.read(json, TREES);
      JsonNode tree =
          found instanceof JsonNode node
              ? node
              : found == null ? NullNode.getInstance() : MAPPER.valueToTree(found);
      return path.isDefinite() ? List.of(new JsonItem(tree)) : new JsonItem(tree).entries();
    } catch (PathNotFoundException e) {
      return List.of();
    } catch (JsonPathException e) {
      throw new BackendFailure("the path " + path.getPath() + " fails on its answer", e);
    }
  }

  /** The path of a member, given that of its object. */
  public static String member(String object, String name) {
    return object
        + (PLAIN_NAME.matcher(name).matches()
            ? "." + name
            : "['" + name.replaceAll("['\\\\]", "\\\\$0") + "']");
  }

  @Override
  public Optional<String> text() {
    if (json.isFloatingPointNumber()) {
      return Optional.of(json.decimalValue().stripTrailingZeros().toPlainString());
    }
    return json.isValueNode() && !json.isNull() ? Optional.of(json.asText()) : Optional.empty();
  }

  @Override
  public Optional<String> markup() {
    return json.isContainerNode() ? Optional.of(json.toString()) : Optional.empty();
  }

  @Override
  public boolean isChildless() {
    return json.isEmpty();
  }

  @Override
  public List<Item> entries() {
    return json.isArray()
        ? json.valueStream().<Item>map(JsonItem::new).toList()
        : json.isNull() ? List.of() : List.of(this);
  }

  @Override
  public Set<String> outline() {
    Set<String> paths = new LinkedHashSet<>();
    outline(json, "$", paths);
    return paths;
  }

  private static void outline(JsonNode value, String path, Set<String> paths) {
    if (value.isEmpty()) {
      paths.add(path);
    } else if (value.isArray()) {
      value.forEach(entry -> outline(entry, path + "[*]", paths));
    } else {
      value.forEachEntry((name, member) -> outline(member, member(path, name), paths));
    }
  }
}
