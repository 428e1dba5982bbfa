package org.fcsgateway.server.backends;

import java.util.List;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.LexSource;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.lex.LexValue;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.server.catalogue.Catalogue;

/** Refuses the settings that cannot hold on a dictionary. */
public final class DictionaryKeys {
  private DictionaryKeys() {}

  public static void check(RunningBackend running, Catalogue catalogue) {
    Section section = running.settings().section();
    if (!section.has(LexMapping.KEY)) {
      return;
    }
    Dictionary dictionary = running.backend().dictionary().orElseThrow();
    Place place = section.place(LexMapping.KEY);
    running
        .settings()
        .requires(BackendSettings.Match.EXACT, "the gateway itself matches a dictionary's entries");
    if (!dictionary.fields().contains(LexField.LEMMA)) {
      place.reject("needs \"lemma\", as in {lemma: headword, definition: gloss}.");
    }
    if (!running.layers().all().isEmpty()) {
      place.reject("cannot hold beside \"layers\". Give the dictionary a backend of its own.");
    }
    if (section.has(BackendSettings.CONTEXT)) {
      section
          .place(BackendSettings.CONTEXT)
          .reject("cannot hold on a dictionary, whose entries are shown whole. Remove the line.");
    }
    if (running.settings().textRules().folding().evensTypography()) {
      section.place(BackendSettings.FOLD).reject("can only have case and accents on a dictionary.");
    }
    if (!dictionary.hasLanguages() && languages(running, catalogue).size() > 1) {
      place.reject(
          "needs \"lang\", since the resources differ in their first language. Name a field in braces, as in lang: \"{language}\".");
    }
    for (LexSource source : section.get(LexMapping.KEY).sources()) {
      if (source.section().has(LexSource.TABLE)
          && !section.get(BackendSettings.TYPE).equalsIgnoreCase("sql")) {
        source
            .section()
            .place(LexSource.TABLE)
            .reject("is for SQL alone. Name a field with several values.");
      }
    }
  }

  /** That of the entries which name none. Empty if the resources do not agree. */
  public static String language(RunningBackend running, Catalogue catalogue) {
    List<String> languages = languages(running, catalogue);
    return languages.size() == 1 ? languages.get(0) : "";
  }

  private static List<String> languages(RunningBackend running, Catalogue catalogue) {
    return catalogue.resourcesOf(running.name()).stream()
        .flatMap(resource -> resource.about().languages().stream().limit(1))
        .distinct()
        .flatMap(code -> LexValue.languageTag(code).stream())
        .toList();
  }
}
