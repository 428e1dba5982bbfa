package org.fcsgateway.adapters.searchapi;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.AnswerPath;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.settings.Section;
import org.jsoup.nodes.Entities;

/**
 * How what a path selects becomes a record's text.
 *
 * @param stored the value of {@code format}: the matcher then reads the markup itself
 * @param shown the value of {@code text-format}
 * @param isWhole whether the text is its author's, whose emphasis is no highlight
 */
record TextReading(
    AnswerKind kind, Optional<Format> stored, Optional<Format> shown, boolean isWhole) {
  static TextReading of(Section section, AnswerKind kind, boolean isWhole) {
    return new TextReading(
        kind, section.find(BackendSettings.FORMAT), section.find(ApiKeys.TEXT_FORMAT), isWhole);
  }

  Candidate candidate(
      List<AnswerPath> paths, Item record, Map<String, List<String>> fields, URI base) {
    List<Item> items = items(paths, record);
    boolean mayBeHighlighted =
        shown.filter(format -> format != Format.JSON).isPresent()
            || (kind != AnswerKind.JSON
                && items.stream().anyMatch(item -> item.markup().isPresent()));
    return !isWhole && mayBeHighlighted
        ? Records.ofSnippets(items.stream().map(this::html).toList(), fields, base)
        : Records.of(List.of(text(items)), fields, base);
  }

  /** With {@code format: json}, a list is one text. */
  List<Item> items(List<AnswerPath> paths, Item record) {
    List<Item> items = new ArrayList<>(1);
    for (AnswerPath path : paths) {
      for (Item item : isJson() ? path.select(record) : path.values(record)) {
        if (item.text().isEmpty() && !item.isChildless() && !isJson()) {
          throw new BackendFailure(
              "\"text\", "
                  + path
                  + ", selects an object, and not a text. In it there is: "
                  + item.shape());
        }
        items.add(item);
      }
    }
    return items;
  }

  private boolean isJson() {
    return stored.or(() -> shown).equals(Optional.of(Format.JSON));
  }

  private String html(Item item) {
    String text = item.text().orElse("");
    return markup(item).orElseGet(() -> shown.isPresent() ? text : Entities.escape(text));
  }

  /** Empty for a string, and for an object of JSON that has nothing in it. */
  private Optional<String> markup(Item item) {
    return item.markup().filter(any -> kind != AnswerKind.JSON || !item.isChildless());
  }

  /** Each item is a paragraph of its own, so that no sentence spans two. */
  String text(List<Item> items) {
    if (stored.isEmpty()) {
      return items.stream()
          .map(this::visible)
          .filter(text -> !text.isBlank())
          .collect(joining("\n\n"));
    }
    List<String> parts =
        items.stream()
            .map(item -> markup(item).or(item::text).orElse(""))
            .filter(part -> !part.isBlank())
            .toList();
    if (parts.size() < 2) {
      return String.join("", parts);
    }
    return isJson()
        ? "[" + String.join(",", parts) + "]"
        : "<div><div>" + String.join("</div><div>", parts) + "</div></div>";
  }

  private String visible(Item item) {
    return markup(item)
        .map(markup -> kind.format().read(markup, Set.of()))
        .orElseGet(() -> plain(item.text().orElse("")));
  }

  /** The same for a text that no path has selected. */
  String plain(String text) {
    return shown.map(format -> format.read(text, Set.of())).orElse(text);
  }
}
