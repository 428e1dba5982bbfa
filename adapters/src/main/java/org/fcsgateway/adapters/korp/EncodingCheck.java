package org.fcsgateway.adapters.korp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.core.backend.Deadline;

/**
 * Korp talks to CQP in one encoding, by default UTF-8, whatever a corpus declares. Where the two
 * differ, terms with letters beyond ASCII find nothing, and such letters vanish from hits.
 */
record EncodingCheck(KorpApi api, Deadline deadline) {
  private static final String BEYOND_ASCII = "[word=\".*[\\xC0-\\xFF].*\"]";

  /** Why a corpus cannot be searched through this Korp, if that is so. */
  Optional<String> complaint(Corpus corpus) {
    return corpus.charset().equals(UTF_8)
            || api.firstRow(corpus, BEYOND_ASCII, deadline)
                .map(row -> findsAWordAgain(corpus, row))
                .orElse(true)
        ? Optional.empty()
        : Optional.of(
            "corpus \""
                + corpus.name()
                + "\" declares the character set "
                + corpus.charset()
                + ", and Korp does not show its words in that, so hits and letters would be lost. Encode it in UTF-8, and write ##:: charset = \"utf8\" in its registry file.");
  }

  /** Whether a word that Korp shows is stored as its bytes in the declared character set. */
  private boolean findsAWordAgain(Corpus corpus, JsonNode row) {
    JsonNode match = row.path("match");
    List<String> pieces =
        row.path("tokens")
            .valueStream()
            .limit(Math.max(0, match.path("end").asInt()))
            .skip(Math.max(0, match.path("start").asInt()))
            .map(token -> token.path(RestoredTokens.WORD).asText())
            .toList();
    String word = String.join("", pieces);
    if (word.chars().allMatch(c -> c < 0x80) || !corpus.charset().newEncoder().canEncode(word)) {
      return false;
    }
    HexFormat escapes = HexFormat.of().withPrefix("\\x");
    String bytes =
        pieces.stream()
            .map(piece -> escapes.formatHex(piece.getBytes(corpus.charset())))
            .collect(joining("."));
    return api.firstMatch(corpus, "[word=\"" + bytes + "\"]", deadline)
        .equals(OptionalLong.of(match.path("position").asLong(-1)));
  }
}
