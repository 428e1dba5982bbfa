package org.fcsgateway.adapters.blacklab;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Characters;

/**
 * Reads what an index keeps before each token. That is any text outside the tokens, whose words are
 * not shown: they cannot be searched, may have lost their case, and would escape {@code context}.
 */
final class Punctuation {
  static final String ANNOTATION = "punct";

  private static final Pattern WORDS =
      Pattern.compile("[\\p{L}\\p{N}](?:.*[\\p{L}\\p{N}])?\\p{M}*", Pattern.DOTALL);
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");

  /** What clings to a sentence's first word from a space on, or else is an opening sign. */
  private static final Pattern OPENING = Pattern.compile("(?<= )[^ ]+$|[\\p{Ps}¿¡][\\p{Ps}¿¡ ]*$");

  private Punctuation() {}

  /** The gaps of a hit that is a sentence, and has one token on either side to tell its ends. */
  static List<String> ofSentence(JsonNode hit, String textField) {
    List<String> gaps = between(values(hit, "match"));
    String first = values(hit, "match").get(0);
    String last = values(hit, "right").stream().findFirst().orElse("");
    boolean startsDocument = hit.path("start").asLong() == 0;
    boolean endsDocument = hit.path("right").path(textField).path(0).asText().isEmpty();

    String before = first.substring(endOfWords(first));
    boolean isAllOwn = startsDocument && before.equals(first);
    gaps.set(0, (isAllOwn ? before : before.substring(opening(before))).stripLeading());

    Matcher words = WORDS.matcher(last);
    boolean hasWords = words.find();
    String after = hasWords ? last.substring(0, words.start()) : last;
    gaps.add(
        (endsDocument && !hasWords ? after : after.substring(0, opening(after))).stripTrailing());
    return gaps;
  }

  /** The gaps of a hit with its context, which has so many tokens. */
  static List<String> ofWindow(JsonNode hit, int tokens) {
    List<String> all = new ArrayList<>();
    List.of("left", "match", "right").forEach(side -> all.addAll(values(hit, side)));
    List<String> gaps = between(all.subList(0, tokens));
    gaps.set(0, "");
    gaps.add("");
    return gaps;
  }

  private static List<String> between(List<String> values) {
    List<String> gaps = new ArrayList<>();
    values.forEach(value -> gaps.add(value.isEmpty() ? " " : withoutWords(value)));
    return gaps;
  }

  private static String withoutWords(String value) {
    return SPACE.matcher(WORDS.matcher(value).replaceFirst(" … ")).replaceAll(" ");
  }

  private static int endOfWords(String value) {
    Matcher words = WORDS.matcher(value);
    return words.find() ? words.end() : 0;
  }

  /** Where the part of a gap between two sentences begins that belongs to the second. */
  private static int opening(String gap) {
    Matcher opening = OPENING.matcher(gap);
    return opening.find() ? opening.start() : gap.length();
  }

  private static List<String> values(JsonNode hit, String side) {
    return hit.path(side)
        .path(ANNOTATION)
        .valueStream()
        .map(value -> SPACE.matcher(Characters.nfc(value.asText())).replaceAll(" "))
        .toList();
  }
}
