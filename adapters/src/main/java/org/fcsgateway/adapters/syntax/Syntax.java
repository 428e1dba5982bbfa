package org.fcsgateway.adapters.syntax;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;

/**
 * How a service spells a query. What is not declared is refused, since a search box takes any text
 * and finds something for it.
 */
public final class Syntax {
  /** Single words, which every service understands. */
  public static final Syntax WORDS = new Syntax(Map.of());

  private static final String QUOTED = "\"{}\"";
  private static final Syntax BOOLEAN =
      new Syntax(
          Map.of(
              Sign.PHRASE,
              QUOTED,
              Sign.AND,
              "AND",
              Sign.OR,
              "OR",
              Sign.NOT,
              "NOT",
              Sign.GROUP,
              "({})"));

  /** Quotes keep Xapian from stemming a word, and from dropping it as a stop word. */
  public static final Syntax XAPIAN =
      BOOLEAN.with(new Syntax(Map.of(Sign.WORD, QUOTED, Sign.FIELD, "{field}:{}")));

  /** Words that must all occur, each in quotes so that none is taken for an operator. */
  public static final Syntax QUOTED_WORDS = new Syntax(Map.of(Sign.WORD, QUOTED, Sign.AND, " "));

  private static final Map<String, Syntax> NAMED =
      new TreeMap<>(
          Map.of(
              "words",
              WORDS,
              "literal",
              new Syntax(Map.of(Sign.PHRASE, Sign.SLOT)),
              "web",
              new Syntax(Map.of(Sign.PHRASE, QUOTED, Sign.AND, " ", Sign.OR, "OR", Sign.NOT, "-")),
              "boolean",
              BOOLEAN,
              "xapian",
              XAPIAN,
              "lucene",
              BOOLEAN.with(
                  new Syntax(
                      Map.of(
                          Sign.FIELD,
                          "{field}:{}",
                          Sign.MASK,
                          "*",
                          Sign.MASK_ONE,
                          "?",
                          Sign.ESCAPE,
                          "\\")))));

  public static final Key<Syntax> KEY =
      Key.optional(
          "syntax",
          Shapes.oneOf(List.copyOf(NAMED.keySet()))
              .map(name -> requireNonNull(NAMED.get(name)))
              .orMapping(
                  Shapes.section(Stream.of(Sign.values()).<Key<?>>map(Sign::key).toList())
                      .then(Syntax::read)),
          "How the service spells phrases, AND, OR and NOT; single words only unless given.");

  private final Map<Sign, String> signs;

  private Syntax(Map<Sign, String> signs) {
    this.signs = Map.copyOf(signs);
  }

  private static Optional<Syntax> read(Section section, Place place) {
    Map<Sign, String> signs = new EnumMap<>(Sign.class);
    for (Sign sign : Sign.values()) {
      section.find(sign.key()).ifPresent(spelling -> signs.put(sign, spelling));
    }
    Syntax syntax = new Syntax(signs);
    return syntax.has(Sign.AND) && syntax.find(Sign.AND).equals(syntax.find(Sign.OR))
        ? place.reject("spells \"and\" and \"or\" alike. Leave out the one that the service lacks.")
        : Optional.of(syntax);
  }

  /** This syntax, with the other's spelling wherever that has one. */
  public Syntax with(Syntax other) {
    Map<Sign, String> both = new HashMap<>(signs);
    both.putAll(other.signs);
    return new Syntax(both);
  }

  public Syntax withoutPhrases() {
    return with(new Syntax(Map.of(Sign.PHRASE, "")));
  }

  /**
   * The native query of a search, or a {@link Refusal}. With {@code match: exact} it may find more
   * than the search does, but never less.
   */
  public String write(Search search, BackendSettings.Match match) {
    Query query =
        match == BackendSettings.Match.EXACT
            ? new Widening(this).of(search.query())
            : search.query();
    return new QueryWriter(this).write(query, search.scope());
  }

  /**
   * For {@code match: exact}: a query that finds each hit by the text alone, if one can be spelled.
   * The service may know the fields by other names.
   */
  public Optional<Query> candidates(Query query) {
    return new Widening(with(new Syntax(Map.of(Sign.FIELD, "")))).ifPossible(query);
  }

  /** A query as it is, with the conditions of a scope. */
  public String write(Query query, List<Filter> scope) {
    return new QueryWriter(this).write(query, scope);
  }

  /** The same for a query in the service's own words, which may be empty. */
  public String write(String query, List<Filter> scope) {
    return new QueryWriter(this).write(query, scope);
  }

  /** Whether a query can name a field. */
  public boolean hasFields() {
    return has(Sign.FIELD);
  }

  /** Notes each filter and index of the configuration that cannot be spelled. */
  public void check(BackendSettings settings) {
    Query word = new Query.Clause(null, false, Term.parse("word"));
    settings
        .filters()
        .forEach(
            (filter, place) -> {
              try {
                new QueryWriter(this).write(word, Filter.union(List.of(filter)));
              } catch (Refusal e) {
                place.reject(
                    "cannot be sent to backend \""
                        + settings.name()
                        + "\". "
                        + e.getMessage()
                        + " If it can, say how in its \"syntax\".");
              }
            });
    if (settings.section().has(BackendSettings.INDEXES)
        && !has(Sign.FIELD)
        && settings.match() == BackendSettings.Match.BACKEND) {
      settings
          .section()
          .place(BackendSettings.INDEXES)
          .reject("needs \"field\" in \"syntax\", such as field: '{field}:{}'.");
    }
  }

  Optional<String> find(Sign sign) {
    return Optional.ofNullable(signs.get(sign)).filter(spelling -> !spelling.isEmpty());
  }

  boolean has(Sign sign) {
    return find(sign).isPresent();
  }
}
