package org.fcsgateway.adapters.oai;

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
          "(?i).*((?<!un)restricted|embargo|closed ?access|all rights reserved|academic|clarin[-_ +]+(aca|res)\\b|log-?in|on request).*|aca|res");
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
    return rights.stream().noneMatch(CLOSED.asMatchPredicate())
        && rights.stream().anyMatch(Licences::isOpen);
  }

  private static boolean isOpen(String statement) {
    return ADDRESS.matcher(statement).matches()
        || (FAMILY.matcher(statement).matches()
            && Stream.of(statement.toLowerCase(Locale.ROOT).split("\\P{L}+"))
                .allMatch(word -> word.isEmpty() || WORDS.contains(word)));
  }

  /** For the administrator. */
  static String named(List<String> rights) {
    return rights.isEmpty() ? "no licence" : Characters.shortened(String.join("; ", rights), 160);
  }
}
