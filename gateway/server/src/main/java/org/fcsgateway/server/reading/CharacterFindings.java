package org.fcsgateway.server.reading;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.server.backends.RunningBackend;

/** Looks for characters that keep a word from being found as it is typed. */
record CharacterFindings(List<ReadRecord> records, RunningBackend running) {
  /** The bytes of one character in UTF-8, each read as a character of Windows-1252. */
  private static final Pattern ENCODED_TWICE =
      Pattern.compile(
          "[ÂÃÄÅÎÏÐÑ×ØÙ][\\x80-\\x9F\\xA1-\\xAA\\xAC-\\xBA\\xBC-\\xBFŸ€ƒ†‡ˆ‰ŠŒŽ˜™šœž]|â€.");

  private static final Pattern TAG = Pattern.compile("<[^<>]*+>");

  /** A word's pieces around a hyphen and the end of a line, in characters or in markup. */
  private static final Pattern BROKEN =
      Pattern.compile(
          "(?<!\\p{L})(\\p{L}{2,}+)[-\u00AD\u2010\u2E17¬][ \\t\\r]*+\\n\\s*+(\\p{Ll}{2,}+)");

  private static final Pattern OLD_TYPE = Pattern.compile("\\p{L}{0,20}[ſ\uFB00-\uFB06]\\p{L}*");
  private static final Pattern STOP =
      Pattern.compile("(?<![\\p{L}\\p{N}])[\\p{L}\\p{N}]++( ?)[,.](?!\\S)");

  /** One word in so many is too few to speak of. */
  private static final int RARE = 500;

  List<Finding> all() {
    long words = records.stream().mapToLong(record -> ReadRecord.words(record.text())).sum();
    return List.of(encodedTwice(), typography(words), spacing());
  }

  private Stream<MatchResult> inText(Pattern pattern) {
    return records.stream().flatMap(record -> pattern.matcher(record.text()).results());
  }

  private Finding encodedTwice() {
    List<String> signs = inText(ENCODED_TWICE).map(MatchResult::group).toList();
    return Finding.of(
        signs.size() + " doubly encoded characters",
        !signs.isEmpty(),
        () ->
            "Some of its text is doubly encoded, as in \""
                + signs.get(0)
                + "\", so words with accents are not found. Convert the data to UTF-8"
                + running
                    .backend()
                    .listing()
                    .flatMap(
                        listing -> listing.decodingCure(Deadline.expiringIn(Duration.ofSeconds(2))))
                    .map(", or "::concat)
                    .orElse("")
                + ".");
  }

  private Finding typography(long words) {
    Folding folding = running.settings().textRules().folding();
    List<String> hidden = new ArrayList<>();
    records.forEach(record -> hidden.addAll(brokenWords(record, folding)));
    if (!folding.evensTypography()) {
      inText(OLD_TYPE).map(MatchResult::group).forEach(hidden::add);
    }
    return Finding.of(
        hidden.size() + " words hidden by a line's end, a ligature or a long s",
        hidden.size() * (long) RARE > words && running.lexFields().isEmpty(),
        () ->
            hidden.size()
                + " words are not found as they are typed, as "
                + Finding.quote(hidden.get(0))
                + (folding.evensTypography()
                    ? ", in spite of \"fold\". Check \"skip\" for what stands between the pieces."
                    : ". Add \"fold: [typography]\", with \"match: exact\"."));
  }

  /** Those that are not whole in the text as it is searched. */
  private static List<String> brokenWords(ReadRecord record, Folding folding) {
    String lines =
        TAG.matcher(record.stored())
            .replaceAll(tag -> tag.group().matches("(?s)<(\\w+:)?(lb|pb|br)\\b.*") ? "\n" : "");
    String searched = SearchedText.of(record.text(), folding);
    Set<String> whole = new HashSet<>();
    Words.each(searched, (start, end) -> whole.add(searched.substring(start, end)));
    return BROKEN
        .matcher(lines)
        .results()
        .filter(word -> whole.contains(SearchedText.of(word.group(2), folding)))
        .filter(word -> !whole.contains(SearchedText.of(word.group(1) + word.group(2), folding)))
        .map(MatchResult::group)
        .toList();
  }

  /** Otherwise the spaces are those of the text as it was written. */
  private boolean hasTagsForEachWord() {
    return running.textRules().format().isPresent()
        && records.stream()
                .mapToLong(
                    record ->
                        TAG.matcher(record.stored()).results().count()
                            - ReadRecord.words(record.text()))
                .sum()
            > 0;
  }

  private Finding spacing() {
    List<MatchResult> stops =
        records.stream()
            .filter(record -> record.candidate().tokens() == null && !record.hasTokenBorders())
            .flatMap(record -> STOP.matcher(record.text()).results())
            .toList();
    List<MatchResult> spaced = stops.stream().filter(stop -> !stop.group(1).isEmpty()).toList();
    return Finding.of(
        spaced.size() + " of " + stops.size() + " commas and full stops after a space",
        2 * spaced.size() > stops.size() && hasTagsForEachWord(),
        () ->
            "Its text seems to be tokens with spaces between them, as in "
                + Finding.quote(spaced.get(0).group())
                + ", so a phrase with punctuation is found only with those spaces. Mark the tokens as w, or have \"text\" give the text as it was written.");
  }
}
