package org.fcsgateway.adapters.xquery;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;

/** For {@code match: backend}: has the server's own full-text search decide, count and mark. */
final class FullTextQuery {
  private static final String WORD = "\\p{L}\\p{N}\\p{M}";
  private static final String LUCENE_OPTIONS =
      "<options><leading-wildcard>yes</leading-wildcard><lowercase-expanded-terms>no</lowercase-expanded-terms></options>";

  /** Each word costs a look at eXist-db's index. */
  private static final int MOST_WORDS = 100;

  private final ServerDialect dialect;
  private final RecordPaths paths;
  private final XQueryScript script;

  FullTextQuery(ServerDialect dialect, RecordPaths paths, XQueryScript script) {
    this.dialect = dialect;
    this.paths = paths;
    this.script = script;
  }

  RecordSelection select(Search search) {
    Query query = search.query();
    List<Term> terms = onText(query.clauses());
    terms.forEach(this::refuseWhatIsDropped);
    return new RecordSelection(
        found(query),
        marksWouldTellOfClosedText(search) ? "$record" : marked(onText(query.positiveClauses())),
        dialect == ServerDialect.EXIST && !terms.isEmpty() ? indexChecks(terms) : List.of());
  }

  /** eXist-db marks a phrase that starts in a record and ends in the text after it. */
  private boolean marksWouldTellOfClosedText(Search search) {
    return dialect == ServerDialect.EXIST
        && search.scope().stream().anyMatch(filter -> !filter.excluded().isEmpty());
  }

  /** An expression for those of some records that eXist-db has in no full-text index. */
  static String unindexed(String records) {
    return "(" + records + " except ft:query(" + records + ", '*:*'))[normalize-space(.) != '']";
  }

  private static List<Term> onText(List<Query.Clause> clauses) {
    return clauses.stream()
        .filter(clause -> clause.field() == null)
        .map(Query.Clause::term)
        .distinct()
        .toList();
  }

  private void refuseWhatIsDropped(Term term) {
    if (!term.isMasked()) {
      if (term.source().codePoints().noneMatch(Character::isLetterOrDigit)) {
        throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
            literal(term), dialect.product() + " does not index punctuation. Search without it.");
      }
    } else if (term.words().size() > 1
        || !String.join("", term.words().get(0).literals())
            .codePoints()
            .allMatch(c -> Characters.join(c, c))) {
      throw Code.UNSUPPORTED_MASKING.refusal(
          term.source(),
          dialect.product() + " has masks only in single words of letters and digits.");
    }
  }

  /** No record both has and lacks a word, so any hit shows that the analyser has left it out. */
  private List<String> indexChecks(List<Term> terms) {
    List<String> words =
        terms.stream()
            .filter(term -> !term.isMasked())
            .flatMap(term -> Stream.of(literal(term).split("[^" + WORD + ".'’_]+")))
            .filter(word -> word.codePoints().anyMatch(Character::isLetterOrDigit))
            .distinct()
            .toList();
    if (words.size() > MOST_WORDS) {
      throw Code.TOO_MANY_BOOLEANS.refusal(
          String.valueOf(MOST_WORDS), "This resource takes up to " + MOST_WORDS + " words.");
    }
    List<String> checks = new ArrayList<>();
    checks.add("if (exists(" + unindexed("$scoped") + ")) then <refusal/> else ()");
    for (String word : words) {
      checks.add(
          "if (exists(ft:query($scoped, %s))) then <refusal>{%s}</refusal> else ()"
              .formatted(
                  script.bind("+*:* +" + quoted(word) + " -" + quoted(word)), script.bind(word)));
    }
    return checks;
  }

  /**
   * The refusal for what one of the checks has sent: a stop word, or nothing for a missing index.
   */
  static Refusal refusal(String word) {
    return word.isEmpty()
        ? Code.CANNOT_PROCESS_QUERY.refusal(
            null, "Some of this resource's texts have no full-text index.")
        : Code.STOP_WORD.refusal(
            word, "eXist-db does not index \"" + word + "\". Search without it.");
  }

  private String found(Query query) {
    if (query instanceof Query.Combination combination) {
      String operator =
          switch (combination.operator()) {
            case AND -> " intersect ";
            case OR -> " union ";
            case NOT -> " except ";
          };
      return combination.operands().stream()
          .map(this::found)
          .collect(Collectors.joining(operator, "(", ")"));
    }
    if (!(query instanceof Query.Clause clause)) {
      return "$scoped";
    }
    String field = clause.field();
    if (field != null) {
      return "(for $record in $scoped where some $value in %s satisfies matches(normalize-unicode($value), %s, '%s') return $record)"
          .formatted(paths.values(field), script.bind(pattern(clause)), clause.whole() ? "" : "i");
    }
    if (clause.whole()) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          "==", dialect.product() + " cannot compare a whole text. Use = instead.");
    }
    // BaseX needs both: a word may span elements, and the words of two elements may run together.
    return dialect == ServerDialect.EXIST
        ? "ft:query($scoped, " + script.bind(lucene(clause.term())) + ", " + LUCENE_OPTIONS + ")"
        : "$scoped[. contains text %1$s or .//text() contains text %1$s]"
            .formatted(words(clause.term()));
  }

  private String marked(List<Term> terms) {
    if (terms.isEmpty()) {
      return "$record";
    }
    if (dialect == ServerDialect.EXIST) {
      String any = terms.stream().map(FullTextQuery::lucene).collect(Collectors.joining(" OR "));
      return "util:expand((ft:query($record, %s, %s), $record)[1], 'expand-xincludes=no')"
          .formatted(script.bind(any), LUCENE_OPTIONS);
    }
    return "(ft:mark($record[.//text() contains text (%s)], '%s'), $record)[1]"
        .formatted(
            terms.stream().map(this::words).collect(Collectors.joining(" ftor ")), dialect.mark());
  }

  /** A term in the syntax of XQuery Full Text. */
  private String words(Term term) {
    return term.isMasked()
        ? "({"
            + script.bind(term.words().get(0).write(text -> text, ".*", "."))
            + "} using wildcards)"
        : "{" + script.bind(literal(term)) + "}";
  }

  /** Lucene does not analyse a masked word, and its index may or may not keep case. */
  private static String lucene(Term term) {
    if (!term.isMasked()) {
      return quoted(literal(term));
    }
    String word = term.words().get(0).write(text -> text, "*", "?");
    return "(" + word + " OR " + word.toLowerCase(Locale.ROOT) + ")";
  }

  private static String quoted(String text) {
    return '"' + text.replaceAll("[\"\\\\]", "\\\\$0") + '"';
  }

  private static String literal(Term term) {
    return term.words().stream()
        .map(word -> word.literals().get(0))
        .collect(Collectors.joining(" "));
  }

  /** Fields are in no full-text index, so they are searched by a regular expression. */
  private static String pattern(Query.Clause clause) {
    String letter = clause.whole() ? "." : "[" + WORD + "]";
    String words =
        clause.term().words().stream()
            .map(
                word ->
                    word.write(
                        text -> text.replaceAll("[-\\\\|.?*+(){}\\[\\]^$]", "\\\\$0"),
                        letter + "*",
                        letter))
            .collect(Collectors.joining(" "));
    if (words.chars().filter(c -> c == '*').count() > 3) {
      throw Code.UNSUPPORTED_MASKING.refusal(
          clause.term().source(), "A term for this index may have up to three *.");
    }
    return clause.whole()
        ? "^" + words + "$"
        : "(^|[^" + WORD + "])" + words + "($|[^" + WORD + "])";
  }
}
