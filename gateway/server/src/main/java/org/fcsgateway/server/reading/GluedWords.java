package org.fcsgateway.server.reading;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Characters;

/**
 * Finds the words that exist only because markup was dropped between two pieces. It looks at the
 * stored characters itself, so that it does not share the reader's mistakes.
 */
final class GluedWords {
  /** A piece of a word, or the tags between two. Anything else ends a word. */
  private static final Pattern PART =
      Pattern.compile("([\\p{L}\\p{M}\\p{Nd}]++)|((?:<[^<>]*+>)++)");

  private static final Pattern NAME = Pattern.compile("<(/?)(?:[-\\w.]+:)?([-\\w.]+)");

  /** Those that writers put around some letters of a word. */
  private static final Set<String> WITHIN_WORDS =
      Set.of(
          ("a b big em font i mark small span strong sub sup u wbr "
                  + "am anchor c damage emph ex g hi m milestone seg supplied unclear")
              .split(" "));

  private static final Set<String> TOKENS = Set.of("w", "tok");

  /** Tokens make some words together, as in "cannot", but not one in so many. */
  private static final int GLUED_TOKENS = 10;

  private record Glued(String word, String element, int pieces) {
    boolean mayBeOneWord() {
      return TOKENS.contains(element) && pieces < 4;
    }
  }

  private final List<Glued> doubtful = new ArrayList<>();
  private int glued;
  private int words;

  GluedWords(List<ReadRecord> records) {
    records.forEach(this::add);
  }

  private void add(ReadRecord record) {
    Set<String> read = new HashSet<>();
    Words.each(
        record.text(),
        (start, end) -> {
          read.add(record.text().substring(start, end));
          words++;
        });
    // Pieces and tags in turn, from a piece on.
    List<String> parts = new ArrayList<>();
    int end = -1;
    for (Matcher part = PART.matcher(record.stored()); part.find(); end = part.end()) {
      if (part.start() > end) {
        judge(parts, read);
        parts.clear();
      }
      if (!parts.isEmpty() || part.start(1) >= 0) {
        parts.add(part.group());
      }
    }
    judge(parts, read);
  }

  private void judge(List<String> parts, Set<String> read) {
    if (parts.size() < 3) {
      return;
    }
    String word =
        IntStream.range(0, parts.size())
            .filter(i -> i % 2 == 0)
            .mapToObj(parts::get)
            .collect(joining());
    if (read.contains(Characters.nfc(word))) {
      glued++;
      IntStream.iterate(1, i -> i < parts.size() - 1, i -> i + 2)
          .mapToObj(i -> suspect(parts.get(i - 1), parts.get(i), parts.get(i + 1)))
          .flatMap(Optional::stream)
          .findFirst()
          .ifPresent(element -> doubtful.add(new Glued(word, element, (parts.size() + 1) / 2)));
    }
  }

  /** The element that should have parted two pieces, if they look like two words. */
  private static Optional<String> suspect(String left, String tags, String right) {
    List<MatchResult> names = NAME.matcher(tags).results().toList();
    if (names.isEmpty() || tags.matches("(?s).*\\s(break|join)\\s*=.*")) {
      return Optional.empty();
    }
    int before = left.codePointBefore(left.length());
    int after = right.codePointAt(0);
    boolean startsAnew =
        left.length() > 2
            && Character.isLowerCase(before)
            && (Character.isUpperCase(after) || Character.isDigit(after));
    boolean areSiblings =
        !names.get(0).group(1).isEmpty() && names.get(names.size() - 1).group(1).isEmpty();
    List<String> elements = names.stream().map(name -> name.group(2)).toList();
    return elements.stream()
        .filter(name -> areSiblings && !WITHIN_WORDS.contains(name.toLowerCase(Locale.ROOT)))
        .findFirst()
        .or(() -> elements.stream().filter(any -> startsAnew).findFirst());
  }

  Finding finding() {
    List<Glued> wrong = new ArrayList<>(doubtful);
    if (wrong.stream().filter(Glued::mayBeOneWord).count() * GLUED_TOKENS < words) {
      wrong.removeIf(Glued::mayBeOneWord);
    }
    return Finding.of(
        glued + " words joined across markup, of which " + wrong.size() + " look like two",
        !wrong.isEmpty(),
        () ->
            ("%1$s words exist only because markup was dropped between two pieces, as %2$s at"
                    + " <%3$s>, so neither piece is found. Add \"block: [%3$s]\" if it stands by"
                    + " itself, or \"skip: [%3$s]\" if it is no text.")
                .formatted(
                    wrong.size(), Finding.quote(wrong.get(0).word()), wrong.get(0).element()));
  }
}
