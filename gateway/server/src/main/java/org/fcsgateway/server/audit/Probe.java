package org.fcsgateway.server.audit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;

/**
 * A search that must find a sample.
 *
 * @param written the query as a user would type it
 * @param unit the sample's text that it is drawn from
 */
record Probe(Kind kind, String written, Query query, Sample sample, String unit) {
  /** What a probe tests, with what its loss points to. */
  enum Kind {
    PLAIN(
        "The index lacks ordinary words: it is out of date, holds another field, or changes what it is asked for"),
    FIRST_WORD(
        "The first words of records are lost: the index holds another text than the one that is shown"),
    LAST_WORD("The ends of texts are lost: the index holds only the start of a long text"),
    END_OF_LONGEST("The ends of texts are lost: the index holds only the start of a long text"),
    STOP_WORD("Stop words are lost: the index leaves out common or short words"),
    ACCENT("Words with accents are lost: the index folds or decodes texts and queries differently"),
    ELISION(
        "Words with an apostrophe are lost: the index cuts elisions off, or keeps them with their word"),
    NUMBER("Numbers are lost: the index drops them, or joins their parts"),
    PUNCTUATION(
        "Words beside punctuation are lost: the index cuts words at other places than a reader does"),
    INVISIBLE(
        "Words with an invisible character, such as a soft hyphen, are lost: the index cuts them there"),
    PHRASE("Phrases are lost: the index has no positions, or counts them differently"),
    LAYER("Values of a layer are not found: its attribute, its tag set or its encoding is wrong");

    final String cause;

    Kind(String cause) {
      this.cause = cause;
    }
  }

  static Probe of(Kind kind, String text, Sample sample, String unit) {
    String term = Term.escape(Characters.squeeze(text));
    return new Probe(
        kind,
        '"' + term.replace("\"", "\\\"") + '"',
        new Query.Clause(null, false, Term.parse(term)),
        sample,
        unit);
  }

  /**
   * The same with the longest other word of its unit, for a term with too many hits to look
   * through.
   */
  Optional<Query> narrowed() {
    return ProbeDrawer.words(sample, unit).stream()
        .filter(
            word -> query instanceof Query.Clause clause && !clause.term().source().contains(word))
        .max(Comparator.comparingInt(String::length))
        .map(
            word ->
                new Query.Combination(
                    Query.Operator.AND, List.of(query, of(kind, word, sample, unit).query())));
  }
}
