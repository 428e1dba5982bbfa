package org.fcsgateway.adapters.corpus.cwb;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.Mismatch;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;

/** What the Corpus Workbench asks of a backend's settings. */
public final class CwbSettings {
  private static final Pattern VERSION = Pattern.compile("version ([0-9]{1,4})\\.([0-9]{1,4})\\S*");

  private CwbSettings() {}

  /** The keys, given what sentences are called by default. */
  public static List<Key<?>> keys(String sentence) {
    return List.of(
        CorpusSettings.corpusKey(CorpusSettings.NAME),
        CorpusSettings.LAYERS,
        CorpusSettings.SETS,
        CorpusSettings.sentenceKey(sentence));
  }

  /** Reads the settings, or notes why they cannot work. */
  public static Optional<CorpusSettings> of(BackendSettings settings, String sentence) {
    return settings.requires(
            BackendSettings.Match.BACKEND, "CQP matches whole tokens and counts exactly by itself")
        ? Optional.of(new CorpusSettings(settings, sentence))
        : Optional.empty();
  }

  /** Notes a CQP that would misread regular expressions, and then throws a {@link Mismatch}. */
  public static void checkVersion(String greeting, Place place) {
    Matcher version = VERSION.matcher(greeting);
    if (version.find()
        && Arrays.compare(
                new int[] {Integer.parseInt(version.group(1)), Integer.parseInt(version.group(2))},
                new int[] {3, 4})
            < 0) {
      throw Mismatch.at(
          place,
          "CQP "
              + version.group()
              + " is too old: the gateway needs PCRE and Unicode as CQP 3.4 has them. Install the Corpus Workbench 3.4.16 or later.");
    }
  }
}
