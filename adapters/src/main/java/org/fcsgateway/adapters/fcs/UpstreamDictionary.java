package org.fcsgateway.adapters.fcs;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.xml.Elements;

/** The entries of another endpoint, which searches them itself. */
record UpstreamDictionary(Set<LexField> fields) implements Dictionary {
  private static final String VIEW = "fcs:application/x-clarin-fcs-lex+xml";

  /** Empty unless it has the capability of LexFCS 1.0 or of its draft. */
  static Optional<Dictionary> describedBy(XdmNode description) {
    Set<LexField> fields = EnumSet.of(LexField.LEMMA);
    Elements.at(description, "SupportedLexFields", "SupportedLexField")
        .forEach(field -> LexField.named(field.getStringValue().strip()).ifPresent(fields::add));
    return Elements.at(description, "Capabilities", "Capability").stream()
            .anyMatch(
                capability ->
                    capability.getStringValue().strip().matches(".*/lex(ical)?-search(/.*)?"))
        ? Optional.of(new UpstreamDictionary(fields))
        : Optional.empty();
  }

  @Override
  public Query translate(Query query) {
    return query;
  }

  @Override
  public Candidate withEntry(Candidate candidate) {
    return candidate
        .fields()
        .element(VIEW)
        .map(entry -> Dictionary.adding(LexEntry.read(entry), candidate))
        .orElse(candidate);
  }

  @Override
  public boolean hasLanguages() {
    return true;
  }
}
