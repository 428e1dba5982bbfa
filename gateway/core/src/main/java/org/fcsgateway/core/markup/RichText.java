package org.fcsgateway.core.markup;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads the JSON of a text editor, such as ProseMirror, Slate, Lexical or Quill. There a paragraph
 * is a list of runs, each with one formatting, and a word may have several.
 */
final class RichText {
  /** A document has one of these, if it has a run. */
  static final List<String> SIGNS = List.of("\"text\"", "\"insert\"", "\"nodeType\"");

  /** It is read into a tree, which is many times as large. */
  private static final long LONGEST = Runtime.getRuntime().maxMemory() / 100;

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private static final Set<String> LISTS = Set.of("content", "children", "ops", "rich_text");
  private static final List<String> TEXTS = List.of("text", "insert", "plain_text", "value");
  private static final List<String> KINDS = List.of("type", "_type", "nodeType");
  private static final Set<String> RUN_KINDS =
      Set.of("text", "span", "tab", "hashtag", "code-highlight");
  private static final Set<String> RUN_DETAILS = Set.of("detail", "version");
  private static final Pattern BREAK = Pattern.compile("(?i).*break");
  private static final Set<String> KEYS = Set.of("_key", "key", "id");

  /** The members that say how a node looks, and are no text. */
  private static final Set<String> FORMATTING =
      Set.of(
          "type _type nodeType object marks markDefs attrs attributes annotations style styles props format mode direction listItem listType url href rel target color backgroundColor fontFamily fontSize align textStyle"
              .split(" "));

  private final Set<String> skipped;
  private final StringBuilder text = new StringBuilder();
  private boolean endsBlock;
  private boolean hasRuns;

  private RichText(Set<String> skipped) {
    this.skipped = skipped;
  }

  /** Nothing for any other JSON. */
  static Optional<String> read(String stored, Set<String> skipped) {
    if (stored.length() > LONGEST || SIGNS.stream().noneMatch(stored::contains)) {
      return Optional.empty();
    }
    try {
      RichText reader = new RichText(skipped);
      reader.block(JSON.readTree(stored.startsWith("\uFEFF") ? stored.substring(1) : stored));
      return Optional.of(reader.text.toString().strip()).filter(any -> reader.hasRuns);
    } catch (JacksonException e) {
      return Optional.empty();
    }
  }

  private void block(JsonNode node) {
    endsBlock = true;
    if (node.isTextual()) {
      append(JsonSource.visible(node.asText()));
    } else if (node.isArray()) {
      node.forEach(this::block);
    } else {
      members(node);
    }
    endsBlock = true;
  }

  private void members(JsonNode node) {
    // An empty paragraph or a picture has nothing but formatting.
    boolean isEditors =
        KINDS.stream().anyMatch(node::has)
            && (LISTS.stream().anyMatch(name -> holdsRun(node.path(name)))
                || node.properties().stream()
                    .allMatch(member -> isFormatting(node, member.getKey())));
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      String name = member.getKey();
      boolean isText = member.getValue().isTextual() || member.getValue().isContainerNode();
      if (!isText || skipped.contains(name) || (isEditors && isFormatting(node, name))) {
        continue;
      }
      if (LISTS.contains(name) && member.getValue().isArray()) {
        list(member.getValue(), name.equals("ops"));
      } else {
        block(member.getValue());
      }
    }
  }

  /** Two names are formatting only to the one editor that is known by another member. */
  private static boolean isFormatting(JsonNode node, String name) {
    return FORMATTING.contains(name)
        || KEYS.contains(name)
        || (name.equals("data") && node.has("nodeType"))
        || (name.equals("tag") && node.has("direction"));
  }

  private static boolean holdsRun(JsonNode list) {
    return list.isArray()
        && list.valueStream()
            .anyMatch(
                item -> isRun(item) || LISTS.stream().anyMatch(name -> holdsRun(item.path(name))));
  }

  private void list(JsonNode items, boolean endsAtLines) {
    if (items.valueStream().noneMatch(RichText::isRun)) {
      items.forEach(this::block);
      return;
    }
    hasRuns = true;
    JsonNode previous = MissingNode.getInstance();
    for (JsonNode item : items) {
      if (isRun(item)) {
        String run = text(item);
        // An editor makes one run of neighbours that look alike, so such ones are items of a list.
        endsBlock |=
            isRun(previous)
                && !endsAtLines
                && formatting(previous).equals(formatting(item))
                && areApart(text(previous), run);
        append(endsAtLines ? run.replace("\n", "\n\n") : run);
      } else if (BREAK.matcher(item.path("type").asText()).matches()) {
        append("\n");
      } else {
        // A mention shows its label.
        append(item.path("attrs").path("label").asText());
        members(item);
      }
      previous = item;
    }
  }

  private static boolean areApart(String left, String right) {
    return left.equals(left.stripTrailing())
        && right.equals(right.stripLeading())
        && !left.isEmpty()
        && !right.isEmpty();
  }

  private static boolean isRun(JsonNode node) {
    return TEXTS.stream().anyMatch(name -> node.path(name).isTextual())
        && KINDS.stream()
            .allMatch(kind -> !node.has(kind) || RUN_KINDS.contains(node.path(kind).asText()))
        && (!node.has("value") || node.has("nodeType") || node.has("type"))
        && node.properties().stream()
            .allMatch(
                member ->
                    TEXTS.contains(member.getKey())
                        || isFormatting(node, member.getKey())
                        || member.getValue().isBoolean()
                        || RUN_DETAILS.contains(member.getKey()));
  }

  private String text(JsonNode run) {
    return TEXTS.stream()
        .filter(name -> run.path(name).isTextual() && !skipped.contains(name))
        .map(name -> run.path(name).asText())
        .findFirst()
        .orElse("");
  }

  private static List<Map.Entry<String, JsonNode>> formatting(JsonNode run) {
    return run.properties().stream()
        .filter(member -> !TEXTS.contains(member.getKey()) && !KEYS.contains(member.getKey()))
        .toList();
  }

  private void append(String more) {
    if (!more.isEmpty()) {
      text.append(endsBlock && !text.isEmpty() ? "\n\n" : "").append(more);
      endsBlock = false;
    }
  }
}
