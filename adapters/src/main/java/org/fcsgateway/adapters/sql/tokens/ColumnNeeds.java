package org.fcsgateway.adapters.sql.tokens;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.match.TokenNeeds;
import org.fcsgateway.core.match.TokenSpelling;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Spellings;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenTest;
import org.fcsgateway.core.tokens.WrittenForms;

/** The tokens that a sentence must have to hold a match, as tests that a database can make. */
record ColumnNeeds(TokenTable tokens, Dialect dialect) {
  private static final int MOST_VALUES = 500;

  /** How a column's value relates to one of some strings. */
  enum Kind {
    EQUALS,
    STARTS_WITH,
    CONTAINS
  }

  /** Some token passes this test. */
  record Need(Column column, Kind kind, List<String> strings) {}

  /** Empty where any sentence may hold one. */
  Optional<Condition<Need>> of(Query query) {
    if (query instanceof Query.Advanced advanced) {
      return TokenNeeds.of(advanced.pattern(), this::of);
    }
    return Condition.of(
        query,
        clause -> TokenMatcher.isOnTokens(clause, tokens.layers()) ? of(clause) : Optional.empty());
  }

  /** Each run of a term has a token that starts as the term does. */
  private Optional<Condition<Need>> of(Query.Clause clause) {
    TokenSpelling spelling = new TokenSpelling(clause);
    Regex.Node start = new Regex.Text(spelling.start());
    Regex value =
        Regex.of(
            spelling.isOneToken() && !clause.term().isMasked()
                ? start
                : new Regex.Concatenation(List.of(start, Regex.ANYTHING)));
    String text = tokens.layers().textField();
    String field = requireNonNullElse(clause.field(), text);
    return Condition.any(
        (field.equals(text) && tokens.layers().hasWrittenForms()
                ? Stream.of(text, WrittenForms.FORM)
                : Stream.of(field))
            .map(each -> of(new TokenTest.Compare(each, value)))
            .toList());
  }

  private Optional<Condition<Need>> of(TokenTest.Compare compare) {
    Regex regex = compare.value();
    // An empty value may be stored as NULL, which passes no test.
    return !tokens.fields().contains(compare.layer())
            || regex.ignoresDiacritics()
            || regex.matcher().test("")
        ? Optional.empty()
        : of(tokens.column(compare.layer()), regex);
  }

  private Optional<Condition<Need>> of(Column column, Regex regex) {
    Regex plain = Regex.of(regex.root());
    boolean open = plain.values().isEmpty();
    List<Spellings.Starts> starts =
        plain.values().orElse(Set.of(plain.prefix())).stream()
            .map(value -> Spellings.starts(value, open, regex.ignoresCase(), dialect::isStorable))
            .toList();
    List<String> spellings =
        starts.stream().flatMap(start -> start.spellings().stream()).distinct().toList();
    if (!spellings.contains("") && spellings.size() <= MOST_VALUES) {
      return Condition.test(
          new Need(
              column,
              starts.stream().allMatch(Spellings.Starts::isWhole) ? Kind.EQUALS : Kind.STARTS_WITH,
              spellings));
    }
    if (regex.ignoresCase() || !(regex.root() instanceof Regex.Concatenation whole)) {
      return Optional.empty();
    }
    return whole.parts().stream()
        .filter(Regex.Text.class::isInstance)
        .map(part -> ((Regex.Text) part).text())
        .max(Comparator.comparingInt(String::length))
        .map(text -> Spellings.of(text, dialect::isStorable))
        .filter(needles -> !needles.isEmpty())
        .flatMap(needles -> Condition.test(new Need(column, Kind.CONTAINS, needles)));
  }
}
