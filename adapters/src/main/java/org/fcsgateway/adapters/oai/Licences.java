package org.fcsgateway.adapters.oai;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;

/**
 * Tells an open licence. Whatever it does not know is none, so that no text is published by
 * mistake.
 */
final class Licences {
  private static final Pattern CLOSED =
      Pattern.compile(
          "(?iu).*((?<!un|no |without )restri[cn]|restreint|(?<!un)(einge|be)schränk|beperkt|omezen|embargo|\\bclosed|all rights reserved|in copyright"
              + "|academic|clarin[-_ +]+(aca|res)\\b|log-?in|on request|\\bonly\\b|permission"
              + "|coar/access_right/(?!c_abf2)|semantics/(?!openAccess)\\w+Access|rightsstatements\\.org/(vocab|page)/(?!NoC|NKC)).*|aca|res");

  /** No licence's name has more words. */
  private static final int LONGEST_NAME = 16;

  private static final Pattern LEAD_IN =
      Pattern.compile("(?i)^(this \\w+ is )?(licen[cs]ed|distributed|available) under (a |the )?");

  /** Creative Commons 3.0 and before have a version for each country. */
  private static final Pattern COUNTRY =
      Pattern.compile(
          Stream.of(Locale.getISOCountries())
              .flatMap(
                  code -> Stream.of(code, new Locale("", code).getDisplayCountry(Locale.ENGLISH)))
              .map(Pattern::quote)
              .collect(joining("|", "(?<=[1-3]\\.[05]) (", ")(?!\\p{L})")));

  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)https?://(www\\.)?(creativecommons\\.org/(licenses|publicdomain)|opendatacommons\\.org/licenses|opensource\\.org/licenses?|gnu\\.org/(licenses|copyleft)|apache\\.org/licenses)/\\S+");
  private static final Pattern FAMILY =
      Pattern.compile(
          "(?i)(the )?(creative commons|cc[- ]?(by|0|zero)|attribution|public domain|pub|clarin pub|odbl|odc|pddl|open data commons|mit|apache|bsd|gnu|[al]?gpl)\\b.*");

  /**
   * A statement with any other word says more than the licence's name, and perhaps takes some of it
   * back.
   */
  private static final Set<String> WORDS =
      Set.of(
          ("the creative commons cc by sa nc nd zero attribution share alike sharealike non commercial noncommercial no derivs derivatives derivative"
                  + " noderivs noderivatives works international unported universal generic public domain dedication mark pub clarin odbl odc pddl open data database"
                  + " and mit apache bsd clause gnu general lesser affero gpl lgpl agpl licence license version v")
              .split(" "));

  private Licences() {}

  /** Whether some statement names an open licence, and none speaks against it. */
  static boolean areOpen(List<String> rights) {
    return rights.stream().noneMatch(Licences::speaksAgainst)
        && rights.stream().anyMatch(Licences::isOpen);
  }

  /** Terms in prose cannot be judged, in whichever language they are. */
  private static boolean speaksAgainst(String statement) {
    return CLOSED.matcher(statement).matches()
        || (statement.split(" ", -1).length > LONGEST_NAME && !isOpen(statement));
  }

  static List<String> weightiestFirst(List<String> rights) {
    return rights.stream()
        .sorted(Comparator.comparing(statement -> !speaksAgainst(statement)))
        .toList();
  }

  private static boolean isOpen(String given) {
    String statement = COUNTRY.matcher(LEAD_IN.matcher(given).replaceFirst("")).replaceAll("");
    return ADDRESS.matcher(statement).matches()
        || (FAMILY.matcher(statement).matches()
            && Stream.of(statement.toLowerCase(Locale.ROOT).split("\\P{L}+"))
                .allMatch(word -> word.isEmpty() || WORDS.contains(word)));
  }

  /** For the administrator. */
  static String named(List<String> rights) {
    return rights.isEmpty()
        ? "no licence"
        : Characters.shortened(String.join("; ", weightiestFirst(rights)), 160);
  }
}
