package org.fcsgateway.adapters.documents.making;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.markup.TokenisedSentence;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

/**
 * Turns the passages of one file into text with the backend's layers, whatever its columns are
 * called.
 */
final class ContentReader {
  private static final Pattern TOKEN = Pattern.compile("<(?:[wW]|pc|tok)[\\s>]");
  private static final String WORD = FoundLayer.TEXT.field();

  private final RecordRules rules;
  private final ColumnRoles roles = new ColumnRoles();
  private final String textField;
  private Map<String, ColumnRoles.Source> sources = Map.of();
  private Layers inMarkup = Layers.NONE;
  private boolean isSettled;

  ContentReader(RecordRules rules) {
    this.rules = rules;
    textField = rules.layers().all().isEmpty() ? WORD : rules.layers().textField();
    isSettled = rules.layers().all().isEmpty();
  }

  /**
   * Until the columns are settled, it looks at the tokens of each passage, and tells how many it
   * has seen.
   */
  int look(Content content) {
    if (isSettled) {
      return 0;
    }
    if (content instanceof Content.Sentence sentence) {
      roles.add(sentence.words(), sentence.annotation().names(), sentence.annotation()::column);
    } else if (content instanceof Content.Markup markup && TOKEN.matcher(markup.stored()).find()) {
      for (Tokens tokens :
          markup
              .rules()
              .read(markup.stored(), attributes(ColumnRoles.ATTRIBUTES.stream(), any -> true))
              .tokenisedSentences()) {
        roles.add(tokens.column(WORD), ColumnRoles.ATTRIBUTES, tokens::column);
      }
    }
    return roles.size();
  }

  void settle(PassageSink sink) {
    if (!isSettled) {
      isSettled = true;
      sources = roles.sources(rules.layers(), sink);
      Set<String> withSets =
          rules.layers().all().stream()
              .filter(
                  layer ->
                      layer.type().matches("lemma|(x-)?pos") && sources.containsKey(layer.field()))
              .map(layer -> requireNonNull(sources.get(layer.field())).column())
              .collect(Collectors.toSet());
      // In markup a token's start and end are pointers, and no times.
      inMarkup =
          attributes(
              sources.values().stream()
                  .map(ColumnRoles.Source::column)
                  .filter(name -> !isTime(name))
                  .distinct(),
              withSets::contains);
    }
  }

  private static boolean isTime(String column) {
    return column.equals(Content.Annotation.START) || column.equals(Content.Annotation.END);
  }

  /** The reader of markup takes {@code a|b} for a set on a layer of lemmas or tags alone. */
  private static Layers attributes(Stream<String> names, Predicate<String> hasSets) {
    return new Layers(
        Stream.concat(
                Stream.of(new Layers.Layer(Layers.TEXT, WORD, null)),
                names.map(
                    name -> new Layers.Layer(hasSets.test(name) ? "x-pos" : "x-other", name, null)))
            .toList());
  }

  ReadText read(Content content) {
    if (content instanceof Content.Sentence sentence) {
      Tokens tokens =
          new Tokens(columns(sentence.words(), sentence.annotation()::column), textField);
      return sentence.text().apply(new TokenisedSentence(tokens, sentence.written()));
    }
    if (content instanceof Content.Markup markup) {
      return markup
          .rules()
          .read(markup.stored(), inMarkup)
          .withTokens(
              tokens ->
                  tokens.withLayers(
                      columns(
                          tokens.column(WORD),
                          name -> tokens.columns().getOrDefault(name, List.of())),
                      textField));
    }
    if (content instanceof Content.Running running) {
      String text = Seams.removed(running.text());
      return running.continues() ? ReadText.continuing(text) : ReadText.plain(text);
    }
    if (content instanceof Content.Entry entry) {
      return entry.rules().read(entry.stored(), Layers.NONE);
    }
    return content instanceof Content.Whole whole
        ? ReadText.sentence(whole.text())
        : rules.text().read(((Content.Cell) content).text());
  }

  private Map<String, List<String>> columns(
      List<String> words, Function<String, List<String>> given) {
    Map<String, List<String>> columns = new HashMap<>();
    columns.put(textField, words);
    for (Layers.Layer layer : rules.layers().all()) {
      columns.computeIfAbsent(
          layer.field(),
          field -> {
            ColumnRoles.Source source = sources.get(field);
            List<String> values =
                source == null ? List.of() : new ArrayList<>(given.apply(source.column()));
            if (source == null || values.isEmpty()) {
              return Collections.nCopies(words.size(), "");
            }
            values.replaceAll(value -> Characters.nfc(source.change().apply(value)));
            return values;
          });
    }
    return columns;
  }
}
