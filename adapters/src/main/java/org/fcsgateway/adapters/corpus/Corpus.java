package org.fcsgateway.adapters.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fcsgateway.core.diagnostic.BackendFailure;

/**
 * What a corpus says about itself.
 *
 * @param name as the configuration spells it
 * @param annotated those of its structural attributes that have values
 */
public record Corpus(
    String name,
    Charset charset,
    List<String> positional,
    List<String> structural,
    List<String> annotated) {
  private static final Map<String, Integer> ISO_8859 =
      Map.ofEntries(
          Map.entry("ascii", 1),
          Map.entry("latin1", 1),
          Map.entry("latin2", 2),
          Map.entry("latin3", 3),
          Map.entry("latin4", 4),
          Map.entry("cyrillic", 5),
          Map.entry("arabic", 6),
          Map.entry("greek", 7),
          Map.entry("hebrew", 8),
          Map.entry("latin5", 9),
          Map.entry("latin7", 13),
          Map.entry("latin9", 15),
          Map.entry("latin10", 16));

  /** The name by which CQP knows it. */
  public String id() {
    return name.toUpperCase(Locale.ROOT);
  }

  /**
   * A name for a result in this corpus. Of results that share a name, CQP finds only the newest.
   */
  public String result(String name) {
    return name + "_" + id();
  }

  /** What a query starts with to match at the start of a region, if the corpus has such. */
  public String startOf(String region) {
    return structural.contains(region) ? "<" + region + "> " : "";
  }

  /** The character set that the Corpus Workbench calls so. */
  public static Charset charset(String name) {
    if (name.equals("utf8")) {
      return UTF_8;
    }
    if (!ISO_8859.containsKey(name)) {
      throw new BackendFailure(
          "its corpus has the character set \"" + name + "\", which is not supported");
    }
    return Charset.forName("ISO-8859-" + ISO_8859.get(name));
  }
}
