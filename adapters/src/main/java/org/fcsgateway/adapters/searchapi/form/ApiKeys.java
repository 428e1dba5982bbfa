package org.fcsgateway.adapters.searchapi.form;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.PagedBackend;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;

/** The settings of {@code type: http}. */
public final class ApiKeys {
  private static final Shape<Node> ANY_MAPPING =
      new Shape<>(Map.of("type", "object"), (node, place) -> Optional.of(node));
  private static final Shape<List<String>> PATHS = Shapes.listOf(Shapes.TEXT);

  public static final Key<String> URL =
      Key.required(
          "url",
          Shapes.TEXT,
          "The address of a search, with {query} and the like in it. With a preset: the site's address.");
  public static final Key<Node> BODY =
      Key.optional(
          "body",
          Shapes.TEXT.<Node>map(form -> new Node.Scalar(0, form)).orMapping(ANY_MAPPING),
          "What is sent by POST: a mapping as JSON, or a text as a form.");
  public static final Key<AnswerKind> ANSWER =
      Key.withDefault(
          "answer",
          Shapes.oneOf(AnswerKind.class),
          "json",
          "What the service answers in. Paths are then JSONPath, XPath or CSS selectors.");
  public static final Key<String> RECORDS =
      Key.optional("records", Shapes.TEXT, "The path to the records in an answer.");
  public static final Key<String> TOTAL =
      Key.optional(
          "total",
          Shapes.TEXT,
          "The path to the number of all records that were found, or header:NAME.");
  public static final Key<String> NEXT =
      Key.optional(
          "next", Shapes.TEXT, "The path to the next page's address or cursor, or header:NAME.");
  public static final Key<String> ERROR =
      Key.optional(
          "error", Shapes.TEXT, "The path to an error that comes with HTTP 200, or header:NAME.");
  public static final Key<String> NO_HITS =
      Key.optional(
          "no-hits",
          Shapes.TEXT,
          "The path to what an answer has in place of an empty list, or status:404.");
  public static final Key<List<String>> ID =
      Key.optional(
          "id",
          PATHS,
          "The path to a record's identifier. Of several, the first that selects something.");
  public static final Key<List<String>> TEXT =
      Key.optional(
          "text", PATHS, "The path to a record's text. Of several, each gives paragraphs.");
  public static final Key<Map<String, String>> FIELDS =
      Key.optional(
          "fields", Shapes.mapOf(Shapes.TEXT), "Further fields, each with its path in a record.");
  public static final Key<Format> TEXT_FORMAT =
      Key.optional(
          "text-format",
          Shapes.oneOf(Format.class),
          "For match: backend, the markup that the text comes in. The highlights of snippets become marks.");
  public static final Key<Integer> PAGE_OFFSET =
      Key.withDefault("page-offset", Shapes.integer(0, 1000), "1", "The number of the first page.");
  public static final Key<String> FIRST_CURSOR =
      Key.optional(
          "first-cursor",
          Shapes.TEXT,
          "The cursor of the first page, such as *, if that needs one.");
  public static final Key<String> LIST_SEPARATOR =
      Key.optional(
          "list-separator",
          Shapes.ANY_TEXT,
          "What joins several values of a filter in one parameter, if the service takes any of them.");
  public static final Key<Boolean> NARROW =
      Key.withDefault(
          "narrow",
          Shapes.FLAG,
          "true",
          "For match: exact, whether the service's own search finds each record with a word. If not, all records are read.");
  public static final Key<String> PRESET =
      Key.optional(
          "preset", Shapes.TEXT, "The software that the site runs, or a file of these same keys.");
  public static final Key<Map<String, String>> PARAMETERS =
      Key.optional(
          "parameters", Shapes.mapOf(Shapes.ANY_TEXT), "Values for a preset's parameters.");

  /** In the long form of {@link #WHOLE_TEXT}. */
  public static final Key<AnswerKind> WHOLE_ANSWER =
      Key.optional("answer", Shapes.oneOf(AnswerKind.class), "What that address answers in.");

  public static final Key<String> WHOLE_URL =
      Key.required(
          URL.name(), Shapes.TEXT, "The address of a record's whole text, with fields in braces.");

  private static final List<Key<?>> SECOND_REQUEST = List.of(WHOLE_URL, WHOLE_ANSWER, TEXT);

  /** Read as a section in each form, with {@code true} or {@code false} for its address. */
  public static final Key<Section> WHOLE_TEXT =
      Key.optional(
          "whole-text",
          new Shape<Section>(
                  Shapes.TEXT.schema(),
                  (node, place) -> only(WHOLE_URL, node, place, SECOND_REQUEST))
              .orMapping(Shapes.section(SECOND_REQUEST)),
          "true if text is the record's whole text, or else the address of that, with fields in braces.");

  /** In the long form of {@link #ALL_RECORDS}. */
  public static final Key<String> QUERY =
      Key.optional("query", Shapes.ANY_TEXT, "The query that finds every record.");

  private static final List<Key<?>> LISTING =
      List.of(
          QUERY,
          Key.optional(URL.name(), Shapes.TEXT, "The address of a page of all records."),
          BODY,
          RECORDS,
          TOTAL,
          NEXT);

  public static final Key<Section> ALL_RECORDS =
      Key.optional(
          "all-records",
          new Shape<Section>(
                  Map.of("type", List.of("string", "number", "null")),
                  (node, place) -> only(QUERY, node, place, LISTING))
              .orMapping(Shapes.section(LISTING)),
          "The query that finds every record; it may be empty. Or another request that lists them, with its own paths.");

  public static final List<Key<?>> ALL =
      Stream.concat(
              Stream.of(
                  URL,
                  BODY,
                  ANSWER,
                  RECORDS,
                  TOTAL,
                  NEXT,
                  ERROR,
                  NO_HITS,
                  ID,
                  TEXT,
                  FIELDS,
                  TEXT_FORMAT,
                  WHOLE_TEXT,
                  ALL_RECORDS,
                  NARROW,
                  Syntax.KEY,
                  PAGE_OFFSET,
                  FIRST_CURSOR,
                  LIST_SEPARATOR,
                  PRESET,
                  PARAMETERS),
              PagedBackend.KEYS.stream())
          .toList();

  private ApiKeys() {}

  /** Reads a short form as the long one with a single key. */
  private static Optional<Section> only(Key<?> key, Node value, Place place, List<Key<?>> keys) {
    return Shapes.ANY_TEXT
        .read(value, place)
        .flatMap(
            any ->
                Shapes.section(keys)
                    .read(
                        new Node.Mapping(
                            value.line(), List.of(new Node.Entry(value.line(), key.name(), value))),
                        place));
  }

  /** Whether a value of {@link #WHOLE_TEXT} is one of the words for yes or for no. */
  public static boolean says(boolean flag, String value) {
    return value.matches(flag ? "(?i)true|yes|on" : "(?i)false|no|off");
  }
}
