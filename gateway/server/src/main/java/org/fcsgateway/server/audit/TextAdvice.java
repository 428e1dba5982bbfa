package org.fcsgateway.server.audit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.server.backends.RunningBackend;

/** Looks at some stored texts for what would make searches silently wrong. */
final class TextAdvice {
  /** The bytes of one character in UTF-8, each read as a character of Windows-1252. */
  private static final Pattern ENCODED_TWICE =
      Pattern.compile(
          "[ÂÃÄÅÎÏÐÑ×ØÙ][\\x80-\\x9F\\xA1-\\xAA\\xAC-\\xBA\\xBC-\\xBFŸ€ƒ†‡ˆ‰ŠŒŽ˜™šœž]|â€.");

  private TextAdvice() {}

  /** Each piece names its cure. */
  static List<String> on(List<String> texts, RunningBackend running) {
    TextRules rules = running.settings().textRules();
    List<String> advice = new ArrayList<>();
    if (rules.format().isEmpty()) {
      Format.guess(texts)
          .ifPresent(
              format ->
                  advice.add(
                      "Its text looks like "
                          + format
                          + ", so markup is searched and shown, and hides words. Add \"format: "
                          + format.word()
                          + "\", with \"match: exact\"."));
    }
    rules
        .format()
        .flatMap(format -> texts.stream().flatMap(text -> format.fault(text).stream()).findFirst())
        .ifPresent(
            fault ->
                advice.add(
                    "Some of its text is ill-formed "
                        + rules.format().orElseThrow()
                        + ", and is read as well as it can be. Mend it, or check \"format\": "
                        + fault));
    texts.stream()
        .flatMap(text -> ENCODED_TWICE.matcher(text).results().limit(1))
        .findFirst()
        .ifPresent(
            sign ->
                advice.add(
                    "Some of its text is doubly encoded, as in \""
                        + sign.group()
                        + "\", so words with accents are not found. Convert the data to UTF-8"
                        + running
                            .backend()
                            .listing()
                            .flatMap(
                                listing ->
                                    listing.decodingCure(
                                        Deadline.expiringIn(Duration.ofSeconds(2))))
                            .map(", or "::concat)
                            .orElse("")
                        + "."));
    return advice;
  }
}
