package org.fcsgateway.server.usage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.text.Urls;

/**
 * What one search has used. It holds nothing that was typed.
 *
 * @param type the query language
 * @param start the position of the first record that was asked for
 * @param size how many were asked for
 * @param searched the resources that were named, or else those at the top, each with its hits if
 *     those are known apart from the others'
 * @param shown the narrowest resources of the records that were sent, each with their number
 */
public record SearchUse(
    String type,
    long start,
    long size,
    Count count,
    Map<String, Optional<Count>> searched,
    Map<String, Long> shown) {
  /** With more resources than this, a search counts for {@link #ALL} or {@link #SEVERAL}. */
  public static final int MOST_RESOURCES = 100;

  /** These stand in place of a PID, which never has a space. */
  public static final String ALL = "(all resources)";

  public static final String SEVERAL = "(many resources)";
  public static final String UNKNOWN = "(not logged)";

  private static final String INEXACT = "+";
  private static final String UNCOUNTED = "?";
  private static final Pattern UNSAFE = Pattern.compile("[^!-~]+|[%=,]");

  /**
   * Whether it only goes on with a search: a later page, or the figures that the search page shows
   * beside the hits.
   */
  private boolean isFollowUp(String client) {
    return start > 1 || (size == 0 && client.equals(ClientKind.PAGE.word()));
  }

  /** Tells what it adds to the figures of each resource, by the PID's one form. */
  public void count(
      String client,
      BiConsumer<String, Optional<Count>> searches,
      ObjLongConsumer<String> records) {
    if (!isFollowUp(client)) {
      searched.forEach((pid, hits) -> searches.accept(Resource.identity(pid), hits));
    }
    shown.forEach((pid, number) -> records.accept(Resource.identity(pid), number));
  }

  /** The same search, as one of a single resource. */
  SearchUse asOneOf(String pid) {
    long records = shown.values().stream().mapToLong(number -> number).sum();
    return new SearchUse(
        type,
        start,
        size,
        count,
        Map.of(pid, Optional.of(count)),
        records == 0 ? Map.of() : Map.of(pid, records));
  }

  /** As a log's line has it after the count, each part with a space before it. */
  public String written() {
    StringBuilder line =
        new StringBuilder(" precision=").append(count.precision().name().toLowerCase(Locale.ROOT));
    line.append(" type=")
        .append(type)
        .append(" start=")
        .append(start)
        .append(" size=")
        .append(size);
    write(
        line.append(" resources="),
        searched,
        hits -> hits.map(own -> own.value() + (own.isExact() ? "" : INEXACT)).orElse(UNCOUNTED));
    write(line.append(" records="), shown, String::valueOf);
    return line.toString();
  }

  private static <T> void write(
      StringBuilder line, Map<String, T> byPid, Function<T, String> value) {
    int start = line.length();
    byPid.forEach(
        (pid, own) ->
            line.append(line.length() > start ? "," : "")
                .append(UNSAFE.matcher(pid).replaceAll(found -> Urls.encode(found.group())))
                .append('=')
                .append(value.apply(own)));
  }

  /**
   * Takes the parts of such a line by their names. Throws an IllegalArgumentException if one is not
   * as it was written.
   */
  static SearchUse read(Map<String, String> parts) {
    UnaryOperator<String> part =
        name -> Optional.ofNullable(parts.get(name)).orElseThrow(IllegalArgumentException::new);
    return new SearchUse(
        part.apply("type"),
        Long.parseLong(part.apply("start")),
        Long.parseLong(part.apply("size")),
        new Count(
            Long.parseLong(part.apply("hits")),
            Count.Precision.valueOf(part.apply("precision").toUpperCase(Locale.ROOT))),
        read(part.apply("resources"), SearchUse::hits),
        read(part.apply("records"), Long::valueOf));
  }

  private static Optional<Count> hits(String written) {
    return Optional.of(written)
        .filter(any -> !written.equals(UNCOUNTED))
        .map(
            any ->
                new Count(
                    Long.parseLong(written.replace(INEXACT, "")),
                    written.endsWith(INEXACT) ? Count.Precision.MINIMUM : Count.Precision.EXACT));
  }

  private static <T> Map<String, T> read(String list, Function<String, T> value) {
    Map<String, T> byPid = new LinkedHashMap<>();
    for (String entry : list.isEmpty() ? List.<String>of() : List.of(list.split(",", -1))) {
      String[] sides = entry.split("=", -1);
      if (sides.length != 2) {
        throw new IllegalArgumentException();
      }
      byPid.put(Urls.decode(sides[0]), value.apply(sides[1]));
    }
    return byPid;
  }
}
