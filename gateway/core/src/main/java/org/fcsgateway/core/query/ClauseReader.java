package org.fcsgateway.core.query;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.tokens.Regex;
import org.jspecify.annotations.Nullable;

/** Reads one search clause: its index, its relation with the modifiers, and its term. */
final class ClauseReader {
  private static final Set<String> ON_WORDS =
      Set.of("=", "adj", "scr", "==", "exact", "any", "all");
  private static final List<List<String>> CONTRADICTIONS =
      List.of(
          List.of("ignorecase", "respectcase"),
          List.of("ignoreaccents", "respectaccents"),
          List.of("masked", "unmasked", "regexp"),
          List.of("word", "string"));

  private final CqlQuery.SearchClause clause;
  private final String relation;
  private final Set<String> modifiers = new HashSet<>();
  private final @Nullable String field;

  private ClauseReader(CqlQuery.SearchClause clause, ContextSets sets, String index) {
    this.clause = clause;
    field = isCql(index, "serverChoice") ? null : index;
    relation = sets.nameIn("cql", clause.relation());
    if (!ON_WORDS.contains(relation) && !Comparison.RELATIONS.contains(relation)) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          clause.relation(),
          "The relation \""
              + clause.relation()
              + "\" is not supported. Use =, ==, any, all or adj, and put a phrase in quotes.");
    }
    for (CqlQuery.Modifier modifier : clause.modifiers()) {
      String name = sets.nameIn("cql", modifier.name());
      if (!modifier.value().isEmpty()
          || CONTRADICTIONS.stream().noneMatch(group -> group.contains(name))) {
        throw Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
            modifier.name(), "The relation modifier \"" + modifier.name() + "\" is not supported.");
      }
      modifiers.add(name);
    }
    for (List<String> group : modifiers.size() > 1 ? CONTRADICTIONS : List.<List<String>>of()) {
      List<String> given = group.stream().filter(modifiers::contains).toList();
      if (given.size() > 1) {
        throw Code.CONTRADICTORY_MODIFIERS.refusal(
            String.join("/", given), "These relation modifiers contradict each other.");
      }
    }
  }

  static Query read(CqlQuery.SearchClause clause, ContextSets sets) {
    String index =
        clause.index().equals(CqlQuery.SERVER_CHOICE) ? clause.index() : sets.index(clause.index());
    // By CQL's definition, this index finds each record whatever its relation and term are.
    return isCql(index, "allRecords")
        ? new Query.AllRecords()
        : new ClauseReader(clause, sets, index).query();
  }

  private static boolean isCql(String index, String name) {
    return index.equalsIgnoreCase(name) || index.equalsIgnoreCase("cql." + name);
  }

  private Query query() {
    if (Comparison.RELATIONS.contains(relation)) {
      return comparison();
    }
    boolean isString = modifiers.contains("string");
    List<String> words =
        !isString && (relation.equals("any") || relation.equals("all"))
            ? List.of(Characters.squeeze(clause.term()).split(" ", -1))
            : List.of(clause.term());
    boolean whole = isString || relation.equals("==") || relation.equals("exact");
    List<Query> clauses =
        words.stream()
            .map(text -> modifiers.contains("regexp") ? regexp(text, whole) : term(text, whole))
            .toList();
    return clauses.size() == 1
        ? clauses.get(0)
        : new Query.Combination(
            relation.equals("any") ? Query.Operator.OR : Query.Operator.AND, clauses);
  }

  private Query comparison() {
    if (field == null) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          relation, "The relation \"" + relation + "\" needs an index, as in dc.date < 1700.");
    }
    if (modifiers.contains("regexp")) {
      throw Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
          "regexp", "A regular expression cannot be compared with " + relation + ".");
    }
    Term term =
        Term.parse(modifiers.contains("unmasked") ? Term.escape(clause.term()) : clause.term());
    return new Query.Clause(
        field, true, term, matching(false, false, null, Comparison.of(relation, term)));
  }

  private Query term(String text, boolean whole) {
    String source = modifiers.contains("unmasked") ? Term.escape(text) : text;
    String bare = source.strip();
    boolean atStart = bare.startsWith("^");
    boolean atEnd = bare.length() > 1 && endsUnescaped(bare, '^');
    Term term =
        Term.parse(
            atStart || atEnd
                ? bare.substring(atStart ? 1 : 0, bare.length() - (atEnd ? 1 : 0))
                : source);
    if (term.searched(Folding.NONE).isEmpty()) {
      throw Code.EMPTY_TERM.refusal(null, "A search term cannot consist of invisible characters.");
    }
    return new Query.Clause(
        field, whole, term, matching(atStart && !whole, atEnd && !whole, null, null));
  }

  private Query regexp(String text, boolean whole) {
    Term term = Term.parse(Term.escape(text));
    String source = Characters.nfc(text.strip());
    Regex.Node root;
    try {
      root = Regex.parse(source, 1);
    } catch (Refusal e) {
      throw Code.INVALID_TERM.refusal(
          text,
          String.valueOf(e.getMessage())
              .replace(" at position 1", "")
              .replaceFirst(" Add /l.*", ""));
    }
    boolean atStart = source.startsWith("^") && !whole;
    boolean atEnd = endsUnescaped(source, '$') && !whole;
    // Outside brackets an anchor would belong to one alternative alone.
    if (!whole
        && (atStart || atEnd || source.matches("(?s).*(\\|\\^|[^\\\\]\\$\\|).*"))
        && root instanceof Regex.Alternation
        && !source.matches("(?s)\\^?\\([^()]*\\)\\$?")) {
      throw Code.MISPLACED_ANCHOR.refusal(
          text, "Put the alternatives in brackets, and the anchors around them.");
    }
    return new Query.Clause(field, whole, term, matching(atStart, atEnd, root, null));
  }

  private static boolean endsUnescaped(String text, char last) {
    int backslashes = 0;
    while (backslashes < text.length() - 1
        && text.charAt(text.length() - 2 - backslashes) == '\\') {
      backslashes++;
    }
    return text.endsWith(String.valueOf(last)) && backslashes % 2 == 0;
  }

  private Matching matching(
      boolean atStart,
      boolean atEnd,
      Regex.@Nullable Node regexp,
      @Nullable Comparison comparison) {
    Set<Matching.Modifier> given =
        Stream.of(Matching.Modifier.values())
            .filter(one -> modifiers.contains(one.word().toLowerCase(Locale.ROOT)))
            .collect(Collectors.toSet());
    return new Matching(given, Folding.NONE, false, atStart, atEnd, regexp, comparison)
        .on(Folding.NONE, false);
  }
}
