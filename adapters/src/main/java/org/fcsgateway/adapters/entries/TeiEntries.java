package org.fcsgateway.adapters.entries;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.records.RecordMarkup;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.LexNeeds;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.Stylesheet;

/** Entries in TEI Lex-0, as the stylesheet's mode {@code entry} reads them. */
record TeiEntries(Stylesheet stylesheet, TextRules rules) implements Dictionary {
  /** Those whose values are always the text of an element. The others may come from attributes. */
  private static final Set<LexField> IN_TEXT =
      EnumSet.of(
          LexField.LEMMA,
          LexField.PHONETIC,
          LexField.DEFINITION,
          LexField.TRANSLATION,
          LexField.ETYMOLOGY,
          LexField.CITATION,
          LexField.BASEFORM,
          LexField.SEGMENTATION,
          LexField.SYNONYM,
          LexField.ANTONYM,
          LexField.HYPERNYM,
          LexField.HYPONYM,
          LexField.HOLONYM,
          LexField.MERONYM,
          LexField.RELATED);

  @Override
  public Set<LexField> fields() {
    return EnumSet.complementOf(EnumSet.of(LexField.TRANSCRIPTION, LexField.SENTIMENT));
  }

  @Override
  public Query translate(Query query) {
    return query instanceof Query.Lex lex
        ? LexNeeds.of(
            lex,
            fields(),
            (field, term, matching) ->
                Optional.of(List.of(new Query.Clause(null, false, term, matching)))
                    .filter(any -> IN_TEXT.contains(field)))
        : query;
  }

  @Override
  public Candidate withEntry(Candidate candidate) {
    return candidate
        .fields()
        .record()
        .flatMap(
            record ->
                stylesheet.apply("entry", record).stream().asListOfNodes().stream()
                    .filter(Elements::isElement)
                    .findFirst())
        .map(entry -> Dictionary.adding(LexEntry.read(entry, this::text), candidate))
        .orElse(candidate);
  }

  private String text(XdmNode value) {
    return Elements.at(value, "*").isEmpty()
        ? value.getStringValue()
        : rules.shown(RecordMarkup.of(value));
  }

  @Override
  public boolean hasLanguages() {
    return true;
  }
}
