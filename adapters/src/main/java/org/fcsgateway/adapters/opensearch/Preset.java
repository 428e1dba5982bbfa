package org.fcsgateway.adapters.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.text.Characters;

/** Software whose ways are known. The manual lists them. */
enum Preset {
  OMEGA,
  KIWIX;

  /** The template's parameter for how many matches Omega is to count before it guesses. */
  static final String COUNTED = "omega:counted";

  /**
   * Without the preset these services give wrong pages, so their templates are enough to get it.
   */
  static Optional<Preset> recognise(String template) {
    if (template.matches(".*[?&]FMT=opensearch(&.*)?")
        && template.matches(".*[?&]P=\\{searchTerms}(&.*)?")) {
      return Optional.of(OMEGA);
    }
    return Optional.of(KIWIX)
        .filter(
            kiwix ->
                template.contains("/search?")
                    && template.contains("format=xml")
                    && template.matches(".*[?&]pattern=\\{searchTerms}(&.*)?"));
  }

  /**
   * The address with the parameters that the preset relies on. Others, such as a database, stay.
   */
  ServiceDescription describe(String address) {
    String[] parts = address.split("\\?", 2);
    String path = this == KIWIX ? parts[0].replaceFirst("(/search)?/*$", "") + "/search" : parts[0];
    String own =
        this == OMEGA
            ? "P={searchTerms}&HITSPERPAGE={count}&TOPDOC={startIndex}&RAWSEARCH=1&MINHITS={"
                + COUNTED
                + "}"
            : "format=xml&pattern={searchTerms}&pageLength={count}&start={startIndex}";
    Stream<String> others =
        Stream.of((parts.length == 2 ? parts[1] : "").split("&"))
            .filter(
                pair ->
                    !pair.isEmpty()
                        && !("&" + own).contains("&" + pair.replaceFirst("=.*", "") + "="));
    // A centre may have its own copy of Omega's feed template under another name.
    Stream<String> format =
        Stream.of("FMT=opensearch")
            .filter(pair -> this == OMEGA && !address.matches(".*[?&]FMT=.*"));
    String query =
        Stream.of(others, format, Stream.of(own)).flatMap(pairs -> pairs).collect(joining("&"));
    return new ServiceDescription(path + "?" + query, false, this == OMEGA ? 0 : 1, 1, UTF_8);
  }

  /**
   * The preset's syntax, as far as the configuration leaves it. Kiwix's index has no word order.
   */
  Syntax syntax(Syntax configured) {
    return this == OMEGA
        ? Syntax.XAPIAN.with(configured)
        : Syntax.QUOTED_WORDS.with(configured).withoutPhrases();
  }

  /** Kiwix indexes words without their accents, yet may look for a query's words with them. */
  String respell(String query) {
    return this == KIWIX
        ? Characters.nfc(Normalizer.normalize(query, Normalizer.Form.NFD).replaceAll("\\p{M}", ""))
        : query;
  }
}
