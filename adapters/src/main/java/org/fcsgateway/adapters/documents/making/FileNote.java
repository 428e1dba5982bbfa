package org.fcsgateway.adapters.documents.making;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.adapters.documents.passages.PassageSink;

/** What reading one file, or its start, has shown. It is stored as JSON. */
public final class FileNote {
  private static final int MOST_FAULTS = 3;
  private static final int MOST_NAMES = 300;

  /** A language with less than this share of a file is only quoted. */
  private static final double QUOTED = 0.02;

  public String name = "";
  public long documents;
  public long characters;
  public long units;

  /** The units that have tokens, and those of them that are utterances. */
  public long sentences;

  public long utterances;
  public long tokens;

  /** The words of a file that has no tokens. */
  public long words;

  /** The characters in entries of a dictionary. */
  public long inEntries;

  /** Of the first characters, those in units that are tokenised, or look like sentences. */
  public long inProse;

  /** Whether it failed in a way that may not happen again. */
  public boolean mayRecover;

  public long faultCount;

  /** The first ones, each with the file's name and the line. */
  public final List<String> faults = new ArrayList<>();

  public final Set<String> fields = new TreeSet<>();

  /** The fields of the layers on which some token has a value. */
  public final Set<String> layers = new TreeSet<>();

  /** The fields of the layers that a part of it lacks. That of the words stands for the tokens. */
  public final Set<String> gaps = new TreeSet<>();

  /** Each with its characters. */
  public final Map<String, Long> languages = new TreeMap<>();

  public final Map<String, Long> remarks = new TreeMap<>();
  public final Set<String> doubts = new TreeSet<>();
  public final Map<PassageSink.Trait, List<String>> traits = new EnumMap<>(PassageSink.Trait.class);

  /** By the names of the tables that were tried. */
  public final Map<String, Join> joins = new TreeMap<>();

  /**
   * How many rows a table has, those that belong to this file, and what is wrong with the table.
   */
  public record Join(int rows, Set<Integer> joined, List<String> faults) {}

  public void fault(Exception failure) {

    if (++faultCount <= MOST_FAULTS) {
      faults.add(LeftOut.unreadable(name, failure).sentence());
    }
  }

  void remark(String what) {
    if (remarks.size() < MOST_NAMES || remarks.containsKey(what)) {
      remarks.merge(what, 1L, Long::sum);
    }
  }

  void field(String field) {
    if (fields.size() < MOST_NAMES) {
      fields.add(field);
    }
  }

  void trait(PassageSink.Trait trait, String value) {
    List<String> values = traits.computeIfAbsent(trait, absent -> new ArrayList<>());
    if (!value.isEmpty()
        && (trait != PassageSink.Trait.COLUMN
            || (values.size() < MOST_NAMES && !values.contains(value)))) {
      values.add(value);
    }
  }

  public List<String> valuesOf(PassageSink.Trait trait) {
    return traits.getOrDefault(trait, List.of());
  }

  /** Of a file's start: whether that is running text, and no list of names or values. */
  public boolean hasProse() {
    return characters > 0 && 3 * inProse >= characters;
  }

  /** The commonest first. Each file has one vote, since only its start may have been read. */
  public static List<String> languagesOf(List<FileNote> files) {
    Map<String, Double> shares = new TreeMap<>();
    files.forEach(
        file ->
            file.languages.forEach(
                (language, size) ->
                    shares.merge(
                        language, (double) size / Math.max(1, file.characters), Double::sum)));
    return shares.keySet().stream()
        .filter(language -> shares.getOrDefault(language, 0.0) >= QUOTED)
        .sorted(Comparator.comparing(language -> -shares.getOrDefault(language, 0.0)))
        .toList();
  }
}
