package org.fcsgateway.core.backend;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.LexNeeds;
import org.fcsgateway.core.query.Query;

/** A dictionary whose fields the configuration maps. */
record MappedDictionary(LexMapping mapping, TextRules rules) implements Dictionary {
  @Override
  public Set<LexField> fields() {
    return mapping.sources().stream()
        .map(LexSource::field)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(LexField.class)));
  }

  /** Markup can cut or spell any word. */
  @Override
  public Query translate(Query query) {
    if (!(query instanceof Query.Lex lex)) {
      return query;
    }
    return rules.format().isPresent()
        ? new Query.AllRecords()
        : LexNeeds.of(
            lex,
            fields(),
            (field, term, matching) ->
                Optional.of(
                    mapping.sources().stream()
                        .filter(source -> source.field() == field)
                        .map(
                            source ->
                                new Query.Clause(
                                    source.fieldOf(source.section().get(LexSource.VALUE)),
                                    false,
                                    term,
                                    matching))
                        .toList()));
  }

  @Override
  public Candidate withEntry(Candidate candidate) {
    LexEntry.Builder entry = new LexEntry.Builder();
    mapping
        .language()
        .flatMap(template -> LexSource.fill(template, candidate.fields()::values))
        .ifPresent(entry::language);
    mapping.sources().forEach(source -> source.addTo(entry, candidate.fields(), rules::shown));
    return Dictionary.adding(entry, candidate);
  }

  @Override
  public boolean hasLanguages() {
    return mapping.language().isPresent();
  }
}
