package org.fcsgateway.adapters.entries;

import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.xml.XmlWriter;

/**
 * A dictionary whose entries are elements. The text that plain CQL searches is an entry's lemmas.
 */
public record XmlDictionary(Dictionary entries, boolean textIsMarkup) implements Dictionary {
  /**
   * Takes the rules for the markup in the values of TEI. Others come as plain text, whatever {@code
   * format} says.
   */
  public static Dictionary of(LexMapping lex, BackendSettings settings, TextRules values) {
    TextRules plain =
        new TextRules(Optional.empty(), Set.of(), settings.textRules().folding(), false);
    return new XmlDictionary(
        lex.sources().isEmpty()
            ? new TeiEntries(settings.stylesheet(), values)
            : lex.dictionary(plain),
        settings.section().has(BackendSettings.FORMAT));
  }

  @Override
  public Set<LexField> fields() {
    return entries.fields();
  }

  @Override
  public Query translate(Query query) {
    return entries.translate(query);
  }

  @Override
  public Candidate withEntry(Candidate candidate) {
    Fields fields = entries.withEntry(candidate).fields();
    String lemmas = String.join(", ", new LexEntry(fields::values).texts(LexField.LEMMA));
    return Candidate.of(
            textIsMarkup ? new XmlWriter().element("form", lemmas).take() : lemmas, fields)
        .withCursor(candidate.cursor());
  }

  @Override
  public boolean hasLanguages() {
    return entries.hasLanguages();
  }
}
