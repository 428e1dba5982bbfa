package org.fcsgateway.core.markup;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.tokens.WrittenForms;

/** The tokens that a text's markup has, each with its place in the text. */
record MarkedTokens(String text, List<ReadText.Token> all, TokenAttributes attributes) {
  /** Those that lie in a stretch, with all of its text around them. */
  Optional<Tokens> in(Span stretch) {
    int found =
        Collections.binarySearch(
            all,
            new ReadText.Token(stretch, 0),
            Comparator.comparingInt(token -> token.span().start()));
    int first = found < 0 ? -found - 1 : found;
    int end = first;
    while (end < all.size() && all.get(end).span().end() <= stretch.end()) {
      end++;
    }
    return first == end ? Optional.empty() : Optional.of(table(all.subList(first, end), stretch));
  }

  private Tokens table(List<ReadText.Token> inside, Span stretch) {
    List<Integer> elements = new ArrayList<>();
    List<String> words = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    Map<Span, String> written = new HashMap<>();
    int done = stretch.start();
    for (ReadText.Token token : inside) {
      int[] own = attributes.words(token.element());
      String form = Seams.removed(token.span().of(text));
      if (own.length > 1) {
        written.put(new Span(words.size(), words.size() + own.length), form);
      }
      for (int word : own) {
        gaps.add(word == own[0] ? Seams.removed(text.substring(done, token.span().start())) : "");
        words.add(own.length > 1 ? attributes.form(word) : form);
        elements.add(word);
      }
      done = token.span().end();
    }
    gaps.add(Seams.removed(text.substring(done, stretch.end())));
    String textField = attributes.layers().textField();
    Map<String, List<String>> columns = new HashMap<>(Map.of(textField, words));
    for (Layers.Layer layer : attributes.layers().all()) {
      IntFunction<String> reader = attributes.reader(layer);
      columns.computeIfAbsent(
          layer.field(), absent -> elements.stream().map(reader::apply).toList());
    }
    return WrittenForms.added(new Tokens(columns, textField).withGaps(gaps), written);
  }
}
