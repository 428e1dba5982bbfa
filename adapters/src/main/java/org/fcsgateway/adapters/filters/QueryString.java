package org.fcsgateway.adapters.filters;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.RegExp;
import org.fcsgateway.core.backend.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Reads a query in Lucene's syntax as a test of a record's own fields. Lucene's parser gives the
 * booleans their meaning, and each leaf stands for one of the gateway's tests.
 */
final class QueryString extends QueryParser {
  private static final String NO_FIELD = "";
  private static final Pattern COMPARISON = Pattern.compile("(?s)([<>])(=?)(.+)");

  private final FilterRules rules;
  private final Set<String> fields;
  private final List<Function<Fields, Verdict>> leaves = new ArrayList<>();

  private QueryString(FilterRules rules, Set<String> fields, Analyzer unused) {
    super(NO_FIELD, unused);
    this.rules = rules;
    this.fields = fields;
    setSplitOnWhitespace(true);
  }

  /** Adds the fields that it reads to a set. Empty for what only the index could decide. */
  static Optional<Function<Fields, Verdict>> read(
      String query, FilterRules rules, Set<String> fields) {
    try (Analyzer analyser = new StandardAnalyzer()) {
      QueryString parser = new QueryString(rules, fields, analyser);
      return Optional.of(parser.test(parser.parse(query), true));
    } catch (ParseException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private Function<Fields, Verdict> test(Query query, boolean isOutermost) {
    if (query instanceof BoostQuery boosted) {
      return test(boosted.getQuery(), isOutermost);
    }
    if (query instanceof TermQuery leaf) {
      return leaves.get(Integer.parseInt(leaf.getTerm().text()));
    }
    List<Function<Fields, Verdict>> all = new ArrayList<>();
    List<Function<Fields, Verdict>> any = new ArrayList<>();
    List<BooleanClause> clauses = ((BooleanQuery) query).clauses();
    for (BooleanClause clause : clauses) {
      Function<Fields, Verdict> part = test(clause.getQuery(), false);
      (clause.isProhibited() || clause.isRequired() ? all : any)
          .add(clause.isProhibited() ? part.andThen(Verdict::not) : part);
    }
    boolean needsOne =
        clauses.stream().noneMatch(BooleanClause::isRequired)
            && (!any.isEmpty() || (rules.syntax() == FilterRules.Syntax.SOLR && !isOutermost));
    if (needsOne) {
      all.add(
          record -> any.stream().map(part -> part.apply(record)).reduce(Verdict.NO, Verdict::or));
    }
    return record -> all.stream().map(part -> part.apply(record)).reduce(Verdict.YES, Verdict::and);
  }

  private Query leaf(Function<Fields, Verdict> test) {
    leaves.add(test);
    return new TermQuery(new Term(NO_FIELD, String.valueOf(leaves.size() - 1)));
  }

  private ValueTests on(String field) throws ParseException {
    if (!field.matches("[-\\p{L}\\w.@]+") || field.matches("_(query|val)_")) {
      throw new ParseException("it names no single field");
    }
    fields.add(field);
    return new ValueTests(rules, field);
  }

  @Override
  protected Query getFieldQuery(String field, String text, boolean quoted) throws ParseException {
    if (field.equals("_exists_")) {
      return leaf(on(text).exists());
    }
    Matcher comparison = COMPARISON.matcher(text);
    if (!quoted && rules.syntax() == FilterRules.Syntax.ELASTICSEARCH && comparison.matches()) {
      boolean includes = !comparison.group(2).isEmpty();
      return comparison.group(1).equals(">")
          ? getRangeQuery(field, comparison.group(3), null, includes, true)
          : getRangeQuery(field, null, comparison.group(3), true, includes);
    }
    return leaf(on(field).has(text));
  }

  @Override
  protected Query getFieldQuery(String field, String text, int slop) throws ParseException {
    if (slop != 0) {
      throw new ParseException("it has a loose phrase");
    }
    return getFieldQuery(field, text, true);
  }

  @Override
  protected Query getRangeQuery(
      String field, @Nullable String from, @Nullable String to, boolean withFrom, boolean withTo)
      throws ParseException {
    List<ValueTests.End> ends = new ArrayList<>();
    if (from != null) {
      ends.add(new ValueTests.End(from, place -> place > 0 || (withFrom && place == 0)));
    }
    if (to != null) {
      ends.add(new ValueTests.End(to, place -> place < 0 || (withTo && place == 0)));
    }
    return leaf(on(field).within(ends));
  }

  @Override
  protected Query getWildcardQuery(String field, String pattern) throws ParseException {
    if (pattern.equals("*")) {
      return leaf(field.equals("*") ? record -> Verdict.YES : on(field).exists());
    }
    return pattern(field, pattern, own -> WildcardQuery.toAutomaton(new Term(field, own)));
  }

  @Override
  protected Query getPrefixQuery(String field, String start) throws ParseException {
    return leaf(on(field).matches(start, own -> value -> value.startsWith(own)));
  }

  @Override
  protected Query getRegexpQuery(String field, String pattern) throws ParseException {
    return pattern(field, pattern, own -> new RegExp(own).toAutomaton());
  }

  private Query pattern(String field, String pattern, Function<String, Automaton> compile)
      throws ParseException {
    return leaf(
        on(field).matches(pattern, own -> new CharacterRunAutomaton(compile.apply(own))::run));
  }

  @Override
  protected Query getFuzzyQuery(String field, String text, float similarity) throws ParseException {
    throw new ParseException("it has a fuzzy term");
  }
}
