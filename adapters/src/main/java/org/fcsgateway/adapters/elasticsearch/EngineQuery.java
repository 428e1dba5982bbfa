package org.fcsgateway.adapters.elasticsearch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;

/** For {@code match: backend}: the query as the engine's analysers understand it. */
final class EngineQuery implements DslWriter {

  private final Cluster cluster;
  private final Index index;
  private final Learnt<List<String>, Boolean> dropped = new Learnt<>(Learnt.BRIEFLY);

  EngineQuery(Cluster cluster, Index index) {
    this.cluster = cluster;
    this.index = index;
  }

  @Override
  public Object write(Query query, Deadline deadline) {
    if (query instanceof Query.Combination combination) {
      List<Object> parts =
          combination.operands().stream().map(operand -> write(operand, deadline)).toList();
      return switch (combination.operator()) {
        case AND -> Dsl.all(parts);
        case OR -> Dsl.any(parts);
        case NOT -> Dsl.without(parts.get(0), parts.subList(1, parts.size()));
      };
    }
    if (!(query instanceof Query.Clause clause)) {
      return Dsl.ALL;
    }
    Field field = index.field(clause.field());
    return field.query(
        clause.whole() || field.kind() != Field.Kind.TEXT
            ? value(field, clause.term())
            : words(field, clause.term(), deadline));
  }

  private static Object value(Field field, Term term) {
    String name =
        field
            .whole()
            .map(Field.Whole::name)
            .or(() -> Optional.of(field.name()).filter(own -> field.kind() != Field.Kind.TEXT))
            .orElseThrow(
                () ->
                    Code.UNSUPPORTED_RELATION.refusal(
                        "==",
                        "The engine cannot compare this field's whole value. Use = instead."));
    if (term.isMasked()) {
      if (field.kind() == Field.Kind.OTHER) {
        throw Code.UNSUPPORTED_MASKING.refusal(
            term.source(), "The engine has no masks for this field.");
      }
      return Dsl.on(
          "wildcard", name, written(term, literal -> literal.replaceAll("[*?\\\\]", "\\\\$0")));
    }
    String value = written(term, literal -> literal);
    if (field.whole().filter(whole -> value.length() > whole.longest()).isPresent()) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          null, "The engine does not index values of this length.");
    }
    // Lenient, so that a word is no value of a number field, and no error.
    return Dsl.on("match", name, Map.of("query", value, "lenient", true));
  }

  private Object words(Field field, Term term, Deadline deadline) {
    String text = written(term, literal -> literal);
    if (term.isMasked()) {
      if (term.words().size() > 1
          || !String.join("", term.words().get(0).literals())
              .codePoints()
              .allMatch(c -> Characters.join(c, c))) {
        throw Code.UNSUPPORTED_MASKING.refusal(
            term.source(), "The engine has masks in single words of letters and digits only.");
      }
      // Unlike a wildcard query, this folds the word as the index does. Letters are no syntax in
      // it.
      return Map.of("query_string", Map.of("query", text, "default_field", field.name()));
    }
    if (isDropped(field, text, deadline)) {
      throw (text.codePoints().anyMatch(Character::isLetterOrDigit)
              ? Code.STOP_WORD
              : Code.UNSUPPORTED_QUERY_FEATURE)
          .refusal(text, "The engine does not index \"" + text + "\". Search without it.");
    }
    return Dsl.on("match_phrase", field.name(), text);
  }

  private static String written(Term term, UnaryOperator<String> escape) {
    return term.words().stream()
        .map(word -> word.write(escape, "*", "?"))
        .collect(Collectors.joining(" "));
  }

  /**
   * The two queries differ only where the analyser leaves nothing of the text. This needs no right
   * but that to search.
   */
  private boolean isDropped(Field field, String text, Deadline deadline) {
    return dropped.get(
        List.of(field.name(), text),
        () -> {
          Object difference =
              Dsl.without(
                  Dsl.on(
                      "match",
                      field.name(),
                      Map.of("query", text, "operator", "and", "zero_terms_query", "all")),
                  List.of(
                      Dsl.on(
                          "match",
                          field.name(),
                          Map.of("query", text, "operator", "and", "zero_terms_query", "none"))));
          return !cluster
              .attempt(
                  Map.of("query", field.query(difference), "size", 1, "_source", false), deadline)
              .hits()
              .isEmpty();
        });
  }
}
