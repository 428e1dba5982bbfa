package org.fcsgateway.adapters.sql.init;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.core.backend.Draft;

/**
 * Finds what describes a table's texts, in it and behind its foreign keys: the usual indexes, and
 * the collections.
 */
record MetadataGuesser(Catalog catalog, JoinedTables tables, Column text) {
  private static final String COLLECTION =
      "collections?|(sub_?)?corp(us|ora)|series|fonds|archive|dataset|sammlung|collectie";
  private static final String PERSON = "author|creator|writer|sender|speaker|poet|person|people";
  private static final int MOST_COLLECTIONS = 5000;

  /** Each with its field. The nearest table that has one gives it. */
  Map<String, String> indexes() {
    Map<String, String> indexes = new LinkedHashMap<>();
    for (JoinedTables.Link link : tables.links()) {
      Map<String, String> own = new LinkedHashMap<>();
      if (link.above().isPresent() && link.isCalled(PERSON)) {
        // A person's title and dates are not those of the text, and a recipient is no author.
        link.sample()
            .named(
                List.of("(full_?|display_?)?name|naam", "(last_?|sur|family_?)name"),
                any -> link.role().matches("(.*_)?(" + PERSON + ")s?"))
            .ifPresent(column -> own.put("dc.creator", column.name()));
      } else if (describesTexts(link)) {
        own.putAll(link.sample().indexes(text));
        own.values().removeIf(name -> leadsOn(link, name).isPresent());
      } else if (link.isCalled("lang(uage)?")) {
        link.sample()
            .named(List.of("code|iso.*", "name"), any -> true)
            .ifPresent(column -> own.put("dc.language", column.name()));
      }
      own.forEach(
          (index, name) ->
              indexes.computeIfAbsent(
                  index,
                  absent ->
                      tables.take(link, link.sample().relation().column(name).orElseThrow())));
    }
    // A key that leads to nothing better is an index all the same.
    tables.links().get(0).sample().indexes(text).forEach(indexes::putIfAbsent);
    return indexes;
  }

  private static boolean describesTexts(JoinedTables.Link link) {
    return link.above().isEmpty()
        || (!link.isCalled(
                COLLECTION
                    + "|"
                    + PERSON
                    + "|lang(uage)?|user|licen[cs]e|categor(y|ie)|genre|place|publisher")
            && describesTexts(link.above().get().from()));
  }

  /** The table that a column is the key to. */
  private Optional<JoinedTables.Link> leadsOn(JoinedTables.Link from, String column) {
    return tables.links().stream()
        .filter(
            link ->
                link.above()
                    .filter(step -> step.from().equals(from) && step.key().name().equals(column))
                    .isPresent())
        .findFirst();
  }

  /** Gives the draft a {@code for-each}, if some column looks like a collection. */
  void divide(Draft draft, Map<String, String> indexes) throws SQLException {
    for (JoinedTables.Link link :
        tables.links().stream().filter(MetadataGuesser::describesTexts).toList()) {
      for (Column column : link.sample().relation().columns()) {
        Optional<JoinedTables.Link> own =
            leadsOn(link, column.name()).filter(table -> table.isCalled(COLLECTION));
        boolean isNamedSo =
            own.isPresent()
                || column.name().matches("(?i)(" + COLLECTION + ")(_?(id|key|code|slug|name))?");
        long count =
            isNamedSo && !column.equals(text) && !column.isBinary() ? collections(link, column) : 0;
        if (count > 0) {
          describe(draft.forEach(), link, column, own);
          Optional.ofNullable(indexes.get("dc.language"))
              .ifPresent(field -> draft.forEach().putIfAbsent("languages", "{" + field + "}"));
          draft.note(
              "The column "
                  + column.name()
                  + " has "
                  + count
                  + " collections, so \"for-each\" makes a resource of each. docs/resources.md has further settings.");
          return;
        }
      }
    }
  }

  /** 0 unless there are several, and some rows share one. */
  private long collections(JoinedTables.Link link, Column column) throws SQLException {
    String values = catalog.dialect().asText(column);
    String from =
        " FROM " + link.sample().relation().from() + " WHERE " + column.sql() + " IS NOT NULL";
    long count =
        catalog
            .database()
            .number(Sql.of("SELECT count(DISTINCT " + values + ")" + from), catalog.deadline());
    return count > 1 && count <= MOST_COLLECTIONS && count < tables.links().get(0).sample().rows()
        ? count
        : 0;
  }

  private void describe(
      Map<String, Object> forEach,
      JoinedTables.Link link,
      Column column,
      Optional<JoinedTables.Link> own) {
    forEach.put("field", tables.take(link, column));
    JoinedTables.Link described = own.orElse(link);
    String start =
        own.isPresent()
            ? "(.*_)?"
            : Pattern.quote(column.name().replaceFirst("(?i)_?(id|key|code|slug|name)$", ""))
                + "_?";
    BiConsumer<String, List<String>> find =
        (key, names) ->
            described
                .sample()
                .named(
                    names.stream().map(name -> start + "(" + name + ")").toList(),
                    other ->
                        !other.equals(column)
                            && (key.equals("pid")
                                ? described.sample().isFull(other)
                                : !described.sample().values(other).isEmpty()))
                .ifPresent(found -> forEach.put(key, "{" + tables.take(described, found) + "}"));
    find.accept("pid", List.of("pid|handle"));
    find.accept("title", List.of("title", "name|label"));
    find.accept("description", List.of("description|abstract|summary"));
    find.accept("landing-page", List.of("landing_?page|homepage|url"));
    find.accept("languages", List.of("lang(uages?)?"));
  }
}
