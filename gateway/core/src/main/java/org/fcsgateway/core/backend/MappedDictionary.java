package org.fcsgateway.core.backend;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.lex.LexValue;
import org.fcsgateway.core.query.LexNeeds;
import org.fcsgateway.core.query.Query;

/** A dictionary whose fields the configuration maps. */
record MappedDictionary(
    LexMapping mapping, TextRules rules, Map<String, Optional<LexSource>> senses)
    implements Dictionary {
  MappedDictionary(LexMapping mapping, TextRules rules) {
    this(
        mapping,
        rules,
        mapping.sources().stream()
            .collect(Collectors.toMap(LexSource::name, source -> sensesOf(source, mapping))));
  }

  /**
   * A row that has a meaning beside other values is a sense, whether or not the settings say so.
   */
  private static Optional<LexSource> sensesOf(LexSource source, LexMapping mapping) {
    List<LexSource> row =
        mapping.sources().stream()
            .filter(other -> other.field() != LexField.LEMMA && other.sharesRowsWith(source))
            .toList();
    return row.stream()
        .filter(
            other -> other.field() == LexField.DEFINITION || other.field() == LexField.TRANSLATION)
        .findFirst()
        .filter(
            head ->
                row.size() > 1
                    && source.field() != LexField.LEMMA
                    && !head.attributes().containsKey(LexValue.ID_REFS));
  }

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
    mapping
        .sources()
        .forEach(
            source ->
                source.addTo(
                    entry,
                    candidate.fields(),
                    rules::shown,
                    senses.getOrDefault(source.name(), Optional.empty())));
    return Dictionary.adding(entry, candidate);
  }

  @Override
  public boolean hasLanguages() {
    return mapping.language().isPresent();
  }
}
