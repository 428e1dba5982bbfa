package org.fcsgateway.adapters.searchapi.form;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.AnswerPath;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.adapters.searchapi.paths.JsonItem;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;

/** Where an answer has one value: in a header, or at a path. */
public record Spot(String source, Optional<AnswerPath> path) {
  private static final String HEADER = "header:";
  private static final Pattern NEXT_LINK =
      Pattern.compile("(?i)<([^<>]*)>[^<]*;\\s*rel=(?:next\\b|\"(?:[^\"]*\\s)?next[\\s\"])");

  /** Empty if the setting is missing or wrong, and the latter is noted. */
  public static Optional<Spot> of(Section section, Key<String> key, AnswerKind kind) {
    return section
        .find(key)
        .flatMap(
            source ->
                source.startsWith(HEADER)
                    ? Optional.of(new Spot(source, Optional.empty()))
                    : kind.path(source, section.place(key))
                        .map(path -> new Spot(source, Optional.of(path))));
  }

  /** All that is there, JSON's nulls too. Of the header {@code Link}, that is the next page's. */
  public List<Item> in(HttpAnswer answer, Item root) {
    if (path.isPresent()) {
      return path.get().select(root);
    }
    String name = source.substring(HEADER.length()).strip();
    return answer.header(name).stream()
        .flatMap(
            value ->
                name.equalsIgnoreCase("Link")
                    ? NEXT_LINK.matcher(value).results().map(link -> link.group(1))
                    : Stream.of(value))
        .<Item>map(value -> new JsonItem(TextNode.valueOf(value)))
        .toList();
  }

  /** The first thing there that is neither empty nor false. */
  public Optional<Item> value(HttpAnswer answer, Item root) {
    return in(answer, root).stream()
        .filter(
            item ->
                item.text().filter(text -> !text.isBlank() && !text.equals("false")).isPresent()
                    || !item.isChildless())
        .findFirst();
  }

  @Override
  public String toString() {
    return source;
  }
}
