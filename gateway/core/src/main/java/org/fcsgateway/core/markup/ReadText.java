package org.fcsgateway.core.markup;

import static java.util.Objects.requireNonNull;

import com.ibm.icu.text.Normalizer2;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.tokens.WrittenForms;
import org.jspecify.annotations.Nullable;

/**
 * A text as a reader sees it, in NFC, with the sentences and tokens that its markup has. For one
 * thread.
 */
public final class ReadText {
  private static final int LONGEST_SHOWN = 20_000;

  /** A token's place in the text, and its element. */
  record Token(Span span, int element) {}

  private final String text;
  private final List<Span> tokenised;
  private final List<Token> tokens;

  /** A snapshot wants each sentence's tokens twice: to search them, and to show them. */
  private final Map<Span, Tokens> sentenceTokens = new LinkedHashMap<>();

  private final @Nullable TokenAttributes attributes;

  private ReadText(
      String text, List<Span> tokenised, List<Token> tokens, @Nullable TokenAttributes attributes) {
    this.text = text;
    this.tokenised = tokenised;
    this.tokens = tokens;
    this.attributes = tokens.isEmpty() ? null : attributes;
  }

  /** A text without markup. */
  public static ReadText plain(String text) {
    return new ReadText(Characters.nfc(text), List.of(), List.of(), null);
  }

  /** Takes places in a text that need not be in NFC yet. */
  static ReadText of(
      String raw, List<Span> sentences, List<Token> tokens, TokenAttributes attributes) {
    String text = Characters.nfc(raw);
    if (text.equals(raw)) {
      return new ReadText(text, sentences, tokens, attributes);
    }
    NavigableMap<Integer, Integer> places = new TreeMap<>();
    Stream.concat(sentences.stream(), tokens.stream().map(Token::span))
        .forEach(span -> List.of(span.start(), span.end()).forEach(at -> places.put(at, at)));
    int done = 0;
    int length = 0;
    for (Map.Entry<Integer, Integer> place : places.entrySet()) {
      // A mark belongs to the letter before it, wherever the markup has put it.
      int at = Math.max(done, place.getKey());
      while (at < raw.length()
          && !Normalizer2.getNFCInstance().hasBoundaryBefore(raw.codePointAt(at))) {
        at = raw.offsetByCodePoints(at, 1);
      }
      length += Characters.nfc(raw.substring(done, at)).length();
      place.setValue(length);
      done = at;
    }
    UnaryOperator<Span> moved =
        span ->
            new Span(
                requireNonNull(places.get(span.start())), requireNonNull(places.get(span.end())));
    return new ReadText(
        text,
        sentences.stream().map(moved).toList(),
        tokens.stream()
            .map(token -> new Token(moved.apply(token.span()), token.element()))
            .toList(),
        attributes);
  }

  /** It has an empty line between blocks, and the reader's {@link Seams}. */
  public String text() {
    return text;
  }

  /** A tokenised sentence is one whatever stands in it. The rest of the text is split. */
  public List<Span> sentences() {
    if (tokenised.isEmpty()) {
      return Sentences.of(text);
    }
    List<Span> all = new ArrayList<>();
    int done = 0;
    for (Span sentence : tokenised) {
      split(done, sentence.start(), all);
      all.add(Span.trimmed(text, sentence.start(), sentence.end()));
      done = sentence.end();
    }
    split(done, text.length(), all);
    return all;
  }

  private void split(int start, int end, List<Span> all) {
    if (Gaps.end(text, start) < end) {
      Sentences.of(text.substring(start, end))
          .forEach(span -> all.add(new Span(start + span.start(), start + span.end())));
    }
  }

  /** The sentences that have tokens. None unless it was read with layers. */
  public List<Tokens> tokenisedSentences() {
    if (tokens.isEmpty()) {
      return List.of();
    }
    List<Span> spans = new ArrayList<>(sentences());
    tokens.forEach(token -> spans.add(token.span()));
    Span.merge(spans)
        .forEach(span -> tokensIn(span).ifPresent(own -> sentenceTokens.put(span, own)));
    return List.copyOf(sentenceTokens.values());
  }

  /** The tokens for the Advanced view of a unit. Nothing if it has none, or is far too long. */
  public Optional<Tokens> tokensToShow(Span unit) {
    return unit.end() - unit.start() > LONGEST_SHOWN ? Optional.empty() : tokensIn(unit);
  }

  /** The tokens that lie in a stretch, with all of its text around them. */
  private Optional<Tokens> tokensIn(Span stretch) {
    if (attributes == null || sentenceTokens.containsKey(stretch)) {
      return Optional.ofNullable(sentenceTokens.get(stretch));
    }
    int found =
        Collections.binarySearch(
            tokens, new Token(stretch, 0), Comparator.comparingInt(token -> token.span().start()));
    List<Token> inside =
        tokens.subList(found < 0 ? -found - 1 : found, tokens.size()).stream()
            .takeWhile(token -> token.span().end() <= stretch.end())
            .toList();
    return inside.isEmpty() ? Optional.empty() : Optional.of(table(inside, stretch, attributes));
  }

  private Tokens table(List<Token> inside, Span stretch, TokenAttributes given) {
    List<Integer> elements = new ArrayList<>();
    List<String> words = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    Map<Span, String> written = new HashMap<>();
    int done = stretch.start();
    for (Token token : inside) {
      int[] own = given.words(token.element());
      String form = Seams.removed(token.span().of(text));
      if (own.length > 1) {
        written.put(new Span(words.size(), words.size() + own.length), form);
      }
      for (int word : own) {
        gaps.add(word == own[0] ? Seams.removed(text.substring(done, token.span().start())) : "");
        words.add(own.length > 1 ? given.form(word) : form);
        elements.add(word);
      }
      done = token.span().end();
    }
    gaps.add(Seams.removed(text.substring(done, stretch.end())));
    Map<String, List<String>> columns = new HashMap<>(Map.of(given.layers().textField(), words));
    for (Layers.Layer layer : given.layers().all()) {
      IntFunction<String> reader = given.reader(layer);
      columns.computeIfAbsent(
          layer.field(), absent -> elements.stream().map(reader::apply).toList());
    }
    return WrittenForms.added(
        new Tokens(columns, given.layers().textField()).withGaps(gaps), written);
  }
}
