package org.fcsgateway.core.text;

import com.ibm.icu.util.ULocale;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The codes of ISO 639-3, by which FCS names a resource's languages. */
public final class LanguageCodes {
  private static final Set<String> LIBRARY_CODES =
      Set.of(
          "alb arm baq bur chi cze dut fre geo ger gre ice mac mao may per rum slo tib wel"
              .split(" "));

  private LanguageCodes() {}

  /** For a tag such as {@code de-AT}. Nothing if that is no language's. */
  public static Optional<String> ofTag(String tag) {
    return ofCode(tag.replaceFirst("[-_].*", "")).filter(code -> !code.equals("und"));
  }

  /** For a code of two or three letters. */
  public static Optional<String> ofCode(String code) {
    String lower = code.toLowerCase(Locale.ROOT);
    if (lower.matches("[a-z]{3}") && !LIBRARY_CODES.contains(lower)) {
      return Optional.of(lower);
    }
    if (!lower.matches("[a-z]{2,3}")) {
      return Optional.empty();
    }
    ULocale locale = new ULocale(lower);
    return Optional.of(
            (lower.length() == 3 ? ULocale.createCanonical(locale) : locale).getISO3Language())
        .filter(known -> !known.isEmpty());
  }

  /** For a tag, or for a language's name in English. */
  public static Optional<String> ofTagOrName(String text) {
    return Optional.ofNullable(Names.CODES.get(text.toLowerCase(Locale.ROOT)))
        .or(() -> ofTag(text));
  }

  /** In English, or else the code itself. */
  public static String name(String code) {
    return ULocale.createCanonical(code).getDisplayLanguage(ULocale.ENGLISH);
  }

  /** Loaded when it is first needed. */
  private static final class Names {
    static final Map<String, String> CODES =
        Stream.of(Locale.getISOLanguages())
            .map(Locale::forLanguageTag)
            .collect(
                Collectors.toMap(
                    locale -> locale.getDisplayLanguage(Locale.ENGLISH).toLowerCase(Locale.ROOT),
                    Locale::getISO3Language,
                    (first, second) -> first));
  }
}
