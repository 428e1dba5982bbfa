package org.fcsgateway.server.terms;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.match.TokenSpelling;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.TagSet;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.values.FieldType;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.server.snapshot.RecordLister;
import org.fcsgateway.server.snapshot.index.Pieces;

/** What the terms of one backend's index are, and what a search for each finds in a record. */
public sealed interface TermRules {
  /** Longer words are data, and a snapshot has none in its dictionary. */
  int LONGEST_WORD = 250;

  /** Longer values are texts, and a query might have no room for them. */
  int LONGEST_VALUE = 4000;

  /** Gives the terms in one stored value or unit. */
  void termsIn(String value, Consumer<String> terms);

  /** A term as this index would have it. */
  String spelling(String term);

  /** The query whose candidates are all that have terms. */
  Query everything();

  /** Gives each term of such a candidate, with the hits that a search for it finds there. */
  void tally(Candidate record, ObjLongConsumer<String> hits);

  /** Whether the tally has all hits of a term, also where it never meets that term. */
  default boolean tallies(String term) {
    List<String> own = new ArrayList<>();
    termsIn(term, own::add);
    return own.equals(List.of(term));
  }

  /** Gives each term that some values have, once, with the hits that it has there. */
  default void tally(List<String> values, long each, ObjLongConsumer<String> hits) {
    Set<String> terms = new HashSet<>();
    values.forEach(value -> termsIn(value, terms::add));
    terms.forEach(term -> hits.accept(term, each));
  }

  private static String folded(String value, Folding folding) {
    return Characters.squeeze(SearchedText.of(Characters.nfc(value), folding));
  }

  /** XML cannot carry control characters, so a client could neither see nor search such a term. */
  private static void offer(String term, int longest, Consumer<String> terms) {
    if (!term.isBlank()
        && term.length() <= longest
        && term.chars().allMatch(c -> c >= ' ' && c < 0xFFFE)) {
      terms.accept(term);
    }
  }

  /**
   * The words of running text, or the words or values of a record's field. In a script without
   * spaces each letter is a word, since a hit can begin and end at each.
   *
   * @param clause any clause on the index, in the backend's terms
   */
  record InText(Query.Clause clause, TextRules rules, ValueReader values) implements TermRules {
    @Override
    public void termsIn(String value, Consumer<String> terms) {
      if (clause.field() != null && values.missing().contains(ValueReader.cleaned(value))) {
        return;
      }
      if (clause.whole() || isQuantity(value)) {
        offer(isQuantity(value) ? values.key(value) : spelling(value), LONGEST_VALUE, terms);
        return;
      }
      // The text comes without its markers, since a word alone does not show what is one.
      String shown = Characters.nfc(value);
      String text =
          clause.field() == null
              ? SearchedText.of(shown, clause.folding())
              : SearchedText.words(shown, clause.folding());
      Pieces.each(
          text,
          (start, end, distance) -> {
            if (Characters.isWord(text.codePointAt(start))) {
              offer(text.substring(start, end), LONGEST_WORD, terms);
            }
          });
    }

    @Override
    public String spelling(String term) {
      return folded(term, clause.folding());
    }

    private boolean isQuantity(String value) {
      return values.type().isPresent() && values.quantity(value).isPresent();
    }

    /** On dates and numbers, a search for a word finds more than the values with that word. */
    @Override
    public boolean tallies(String term) {
      if (values.type().isEmpty() || !values.holdsQuantities()) {
        return TermRules.super.tallies(term)
            && (clause.whole() || term.chars().noneMatch(Seams::isSuperscript));
      }
      // A term is read as a date, not as what the field stores.
      ValueReader written =
          new ValueReader(
              values.type().map(type -> values.holdsDates() ? FieldType.DATE : type),
              false,
              Set.of(),
              clause.folding());
      return (clause.whole() || !values.holdsDates())
          && written.quantity(term).isPresent()
          && written.key(term).equals(term);
    }

    @Override
    public Query everything() {
      return new Query.AllRecords();
    }

    @Override
    public void tally(Candidate record, ObjLongConsumer<String> hits) {
      ReadText read = rules.read(record);
      String text = read.text();
      List<Span> units = rules.units(read);
      String field = clause.field();
      if (field == null) {
        units.forEach(
            unit -> tally(List.of(SearchedText.words(unit.of(text), clause.folding())), 1, hits));
      } else if (!units.isEmpty()) {
        tally(record.fields().values(field), units.size(), hits);
      }
    }
  }

  /** The tokens of a layer that CQL searches, where a hit is a sentence. */
  record InTokens(Query.Clause clause, String field, TextRules rules) implements TermRules {
    @Override
    public void termsIn(String value, Consumer<String> terms) {
      Tokens.alternatives(value).forEach(one -> offer(spelling(one), LONGEST_WORD, terms));
    }

    @Override
    public String spelling(String term) {
      return folded(term, clause.folding());
    }

    @Override
    public Query everything() {
      return RecordLister.EACH_SENTENCE;
    }

    @Override
    public void tally(Candidate record, ObjLongConsumer<String> hits) {
      rules.tokenisedSentences(record).forEach(sentence -> tally(sentence.column(field), 1, hits));
    }

    /** A term such as {@code l'île} also spells a run of several tokens. */
    @Override
    public boolean tallies(String term) {
      return TermRules.super.tallies(term)
          && new TokenSpelling(
                  new Query.Clause(field, false, Term.parse(Term.escape(term)), clause.matching()))
              .isOneToken();
    }
  }

  /** The values of a layer that only FCS-QL searches, where a hit is a token. */
  record InLayer(Layers.Layer layer, TextRules rules, boolean hasWrittenForms)
      implements TermRules {
    @Override
    public void termsIn(String value, Consumer<String> terms) {
      TagSet tags = layer.tags();
      Tokens.alternatives(value).stream()
          .map(one -> tags == null ? spelling(one) : tags.toUniversal(one))
          .distinct()
          .forEach(term -> offer(term, LONGEST_WORD, terms));
    }

    @Override
    public String spelling(String term) {
      return Characters.nfc(term);
    }

    @Override
    public Query everything() {
      return RecordLister.EACH_SENTENCE;
    }

    @Override
    public void tally(Candidate record, ObjLongConsumer<String> hits) {
      rules.tokenisedSentences(record).stream()
          .flatMap(sentence -> sentence.column(layer.field()).stream())
          .forEach(value -> termsIn(value, term -> hits.accept(term, 1)));
    }

    @Override
    public boolean tallies(String term) {
      // A search of the text also finds multiword tokens as they are written.
      return !(hasWrittenForms && layer.name().equals(Layers.TEXT))
          && term.length() <= LONGEST_WORD
          && !term.isBlank()
          && spelling(term).equals(term);
    }
  }
}
