package org.fcsgateway.core.markup;

import static java.util.Objects.requireNonNull;

import com.ibm.icu.text.Normalizer2;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;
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

  /** The stretches that are one sentence each, whatever stands in them. */
  private final List<Span> given;

  /** A snapshot wants each sentence's tokens twice: to search them, and to show them. */
  private final Map<Span, Tokens> sentenceTokens = new LinkedHashMap<>();

  private @Nullable MarkedTokens marked;
  private @Nullable List<Span> sentences;
  private @Nullable MarkupRules markup;
  private boolean continues;

  private ReadText(String text, List<Span> given) {
    this.text = text;
    this.given = given;
  }

  private ReadText(String text, List<Span> given, List<Token> tokens, TokenAttributes attributes) {
    this(text, given);
    marked = tokens.isEmpty() ? null : new MarkedTokens(text, tokens, attributes);
  }

  /** A text without markup. */
  public static ReadText plain(String text) {
    return new ReadText(Characters.nfc(text), List.of());
  }

  /** The same for one that goes on with the paragraph of the record before it. */
  public static ReadText continuing(String text) {
    ReadText read = plain(text);
    read.continues = true;
    return read;
  }

  /** A text that is one sentence, whatever stands in it. */
  public static ReadText sentence(String text) {
    String whole = Characters.squeeze(Characters.nfc(Seams.removed(text)));
    return new ReadText(whole, whole.isEmpty() ? List.of() : List.of(new Span(0, whole.length())));
  }

  /**
   * Takes a text in NFC without white space around it. Tokens that do not spell it are not shown.
   */
  static ReadText sentence(String text, Tokens tokens, boolean spellText) {
    Span whole = new Span(0, text.length());
    ReadText read = new ReadText(text, whole.isEmpty() ? List.of() : List.of(whole));
    read.sentenceTokens.put(spellText ? whole : new Span(0, 0), tokens);
    return read;
  }

  /** Some texts as one, in which each keeps its sentences and their tokens. */
  public static ReadText joined(List<ReadText> parts) {
    StringBuilder text = new StringBuilder();
    List<Span> sentences = new ArrayList<>();
    Map<Span, Tokens> tokens = new LinkedHashMap<>();
    for (ReadText part : parts) {
      int shift = text.append(text.isEmpty() ? "" : part.continues ? " " : "\n\n").length();
      UnaryOperator<Span> moved = span -> new Span(shift + span.start(), shift + span.end());
      text.append(part.text);
      part.sentences().forEach(span -> sentences.add(moved.apply(span)));
      part.allTokens().forEach((span, own) -> tokens.put(moved.apply(span), own));
    }
    ReadText all = new ReadText(text.toString(), sentences);
    all.sentences = sentences;
    all.sentenceTokens.putAll(tokens);
    all.continues = !parts.isEmpty() && parts.get(0).continues;
    return all;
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

  /** Whether it goes on with the paragraph of the record before it. */
  public boolean continues() {
    return continues;
  }

  /** The rules by which it was read, unless it was stored as plain text. */
  public Optional<MarkupRules> markup() {
    return Optional.ofNullable(markup);
  }

  ReadText readBy(MarkupRules rules) {
    markup = rules;
    return this;
  }

  /** A tokenised sentence is one whatever stands in it. The rest of the text is split. */
  public List<Span> sentences() {
    if (sentences == null) {
      sentences = given.isEmpty() ? Sentences.of(text) : withThoseBetween();
    }
    return sentences;
  }

  private List<Span> withThoseBetween() {
    List<Span> all = new ArrayList<>();
    int done = 0;
    for (Span sentence : given) {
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
    return List.copyOf(allTokens().values());
  }

  private Map<Span, Tokens> allTokens() {
    MarkedTokens tokens = marked;
    if (tokens != null && sentenceTokens.isEmpty()) {
      List<Span> spans = new ArrayList<>(sentences());
      tokens.all().forEach(token -> spans.add(token.span()));
      Span.merge(spans)
          .forEach(span -> tokens.in(span).ifPresent(own -> sentenceTokens.put(span, own)));
    }
    return sentenceTokens;
  }

  /** Changes the columns of each tokenised sentence. */
  public ReadText withTokens(UnaryOperator<Tokens> change) {
    allTokens().replaceAll((span, tokens) -> change.apply(tokens));
    marked = null;
    return this;
  }

  /** The tokens for the Advanced view of a unit. Nothing if it has none, or is far too long. */
  public Optional<Tokens> tokensToShow(Span unit) {
    if (unit.isEmpty() || unit.end() - unit.start() > LONGEST_SHOWN) {
      return Optional.empty();
    }
    Tokens known = sentenceTokens.get(unit);
    return known != null || marked == null ? Optional.ofNullable(known) : marked.in(unit);
  }
}
