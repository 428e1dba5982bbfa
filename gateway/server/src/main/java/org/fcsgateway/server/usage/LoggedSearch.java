package org.fcsgateway.server.usage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Resource;

/**
 * One search, as a line of the access log tells it.
 *
 * @param month as in 2026-12, by the clock of the gateway that wrote it
 */
record LoggedSearch(String month, String client, SearchUse use) {
  /** The journal and Docker put a time of their own before it. */
  private static final Pattern REQUEST =
      Pattern.compile(
          "(?<![0-9])([0-9]{4}-[0-9]{2})-[0-9]{2}T[0-9:.]++(?:Z|[-+][0-9:]++) (INFO|WARN|ERROR|DEBUG) ");

  private static final Pattern SEARCH =
      Pattern.compile(
          "(GET|HEAD|POST) /fcs[^?\\s]*+(?:\\?(\\S*+))? [0-9]{3} [0-9]++ms (?:soap |feed )?+(hits=.*)");
  private static final String NOT_LOGGED = "unknown";

  /** Whether the gateway wrote this line, whatever it says. */
  static boolean isOfGateway(String line) {
    return REQUEST.matcher(line).find();
  }

  /**
   * Nothing for a line that is no search. Throws an IllegalArgumentException for one that is
   * damaged.
   */
  static Optional<LoggedSearch> of(String line) {
    // Only the first time counts, since a warning may quote anything after its own.
    Matcher start = REQUEST.matcher(line);
    if (!start.find() || !start.group(2).equals("INFO")) {
      return Optional.empty();
    }
    Matcher search = SEARCH.matcher(line.substring(start.end()).stripTrailing());
    if (!search.matches()) {
      return Optional.empty();
    }
    Map<String, String> parts = parts(search.group(3), " ");
    String query = requireNonNullElse(search.group(2), "");
    boolean isPost = search.group(1).equals("POST");
    if (parts.containsKey("precision") || parts.containsKey("client")) {
      String client =
          ClientKind.valueOf(parts.getOrDefault("client", "").toUpperCase(Locale.ROOT)).word();
      // A search that no backend took has no more than its count of none.
      return parts.containsKey("precision")
          ? Optional.of(new LoggedSearch(start.group(1), client, SearchUse.read(parts)))
          : Optional.empty();
    }
    if (!isPost && query.isEmpty()) {
      throw new IllegalArgumentException("The line is cut.");
    }
    return Optional.of(
        new LoggedSearch(
            start.group(1), NOT_LOGGED, byAddress(query, !isPost && !query.endsWith("…"), parts)));
  }

  private static Map<String, String> parts(String text, String separator) {
    Map<String, String> parts = new HashMap<>();
    for (String part : text.split(separator, -1)) {
      String[] sides = part.split("=", 2);
      parts.merge(
          sides[0],
          sides.length == 2 ? sides[1] : "",
          (first, later) -> sides[0].endsWith("-context") ? first + "," + later : first);
    }
    return parts;
  }

  /**
   * The releases before this line's form only logged the count, and the start of the address.
   *
   * @param isWhole whether the address has all parameters
   */
  private static SearchUse byAddress(String query, boolean isWhole, Map<String, String> logged) {
    Map<String, String> parameters =
        parts(
            query.endsWith("…") ? query.substring(0, Math.max(0, query.lastIndexOf('&'))) : query,
            "&");
    UnaryOperator<String> parameter = name -> decoded(parameters.getOrDefault(name, "")).strip();
    Count count =
        new Count(
            Long.parseLong(logged.getOrDefault("hits", "")),
            logged.containsKey("diagnostic") ? Count.Precision.MINIMUM : Count.Precision.EXACT);
    List<String> pids =
        Stream.of("x-fcs-context", "x-cmd-context")
            .map(parameter)
            .flatMap(list -> Stream.of(list.split(",")))
            .map(String::strip)
            .filter(pid -> !pid.isEmpty())
            .map(Resource::identity)
            .distinct()
            .toList();
    List<String> named =
        !pids.isEmpty()
            ? pids
            : List.of(
                isWhole && parameter.apply("x-aggregation-context").isEmpty()
                    ? SearchUse.ALL
                    : SearchUse.UNKNOWN);
    Map<String, Optional<Count>> searched = new LinkedHashMap<>();
    named.forEach(pid -> searched.put(pid, Optional.of(count).filter(any -> named.size() == 1)));
    String start = parameter.apply("startRecord");
    String type = parameter.apply("queryType");
    return new SearchUse(
        type.isEmpty() ? isWhole ? "cql" : NOT_LOGGED : type,
        start.matches("[0-9]{1,18}") ? Long.parseLong(start) : 1,
        0,
        count,
        searched,
        Map.of());
  }

  private static String decoded(String value) {
    return URLDecoder.decode(value.replaceAll("%(?![0-9A-Fa-f]{2})", "%25"), UTF_8);
  }
}
