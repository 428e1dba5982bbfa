package org.fcsgateway.tests.lex;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.fcsgateway.tests.support.Needs;

/**
 * Reads two dictionaries where Debian's packages have them: Princeton's WordNet 3.0, and FreeDict's
 * German and Dutch.
 */
public final class DebianDictionaries {
  private static final Path WORDNET = Path.of("/usr/share/wordnet");
  private static final Map<String, String> CLASSES =
      new TreeMap<>(Map.of("noun", "NOUN", "verb", "VERB", "adj", "ADJ", "adv", "ADV"));
  private static final Map<String, String> POINTERS =
      Map.of("@", "hypernym", "~", "hyponym", "#", "holonym", "%", "meronym", "!", "antonym");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  /** Each pointer is a field and a synset's name. */
  private record Synset(
      List<String> words, List<Map.Entry<String, String>> pointers, String gloss) {}

  private DebianDictionaries() {}

  /** One entry for each lemma and part of speech, of which every so many is taken. */
  public static List<Entry> wordNet(int every) throws IOException {
    Map<String, Synset> synsets = new HashMap<>();
    for (String name : CLASSES.keySet()) {
      lines("data." + name)
          .forEach(line -> synsets.put(line.substring(0, 8) + "-" + letter(name), synset(line)));
    }
    List<Entry> entries = new ArrayList<>();
    for (String name : CLASSES.keySet()) {
      List<String> lines = lines("index." + name);
      for (int i = 0; i < lines.size(); i += every) {
        List<String> parts = List.of(lines.get(i).strip().split(" "));
        Entry entry = new Entry(parts.get(0) + "." + letter(name), "en");
        entry.add("entryId", entry.id(), "", "");
        entry.add("lemma", parts.get(0).replace('_', ' '), "", "");
        entry.add("pos", CLASSES.get(name), "", "");
        for (String offset :
            parts.subList(parts.size() - Integer.parseInt(parts.get(2)), parts.size())) {
          addSense(entry, offset + "-" + letter(name), synsets);
        }
        entries.add(entry);
      }
    }
    return entries;
  }

  private static void addSense(Entry entry, String sense, Map<String, Synset> synsets) {
    Synset synset = synsets.get(sense);
    entry.add("senseRef", sense, "", sense);
    entry.add("definition", synset.gloss().replaceFirst("[;: ]*\".*", ""), "", sense);
    QUOTED
        .matcher(synset.gloss())
        .results()
        .forEach(quote -> entry.add("citation", quote.group(1), "", sense));
    synset.words().stream()
        .filter(word -> !word.equalsIgnoreCase(entry.values().get(1).text()))
        .forEach(word -> entry.add("synonym", word, "", sense));
    synset
        .pointers()
        .forEach(
            pointer ->
                entry.add(
                    pointer.getKey(), synsets.get(pointer.getValue()).words().get(0), "", sense));
  }

  private static String letter(String name) {
    return name.equals("adv") ? "r" : name.substring(0, 1);
  }

  private static List<String> lines(String file) throws IOException {
    return Files.readAllLines(Needs.file(WORDNET.resolve(file), "wordnet-base")).stream()
        .filter(line -> !line.startsWith(" "))
        .toList();
  }

  private static Synset synset(String line) {
    String[] parts = line.split(" ");
    int size = Integer.parseInt(parts[3], 16);
    List<String> words =
        IntStream.range(0, size)
            .mapToObj(i -> parts[4 + 2 * i].replace('_', ' ').replaceFirst("\\(.*", ""))
            .toList();
    List<Map.Entry<String, String>> pointers = new ArrayList<>();
    for (int i = 0; i < Integer.parseInt(parts[4 + 2 * size]); i++) {
      int at = 5 + 2 * size + 4 * i;
      String field = POINTERS.get(parts[at].substring(0, 1));
      if (field != null) {
        pointers.add(Map.entry(field, parts[at + 1] + "-" + parts[at + 2].replace('s', 'a')));
      }
    }
    return new Synset(words, pointers, line.substring(line.indexOf('|') + 1));
  }

  static List<Entry> freeDict(int every) throws IOException {
    Path index =
        Needs.file(Path.of("/usr/share/dictd/freedict-deu-nld.index"), "dict-freedict-deu-nld");
    byte[] all;
    try (InputStream packed =
        new GZIPInputStream(
            Files.newInputStream(index.resolveSibling("freedict-deu-nld.dict.dz")))) {
      all = packed.readAllBytes();
    }
    Map<Integer, Integer> lengths = new TreeMap<>();
    Files.readAllLines(index).stream()
        .filter(line -> !line.startsWith("00database"))
        .map(line -> line.split("\t"))
        .forEach(parts -> lengths.put(number(parts[1]), number(parts[2])));
    List<Entry> entries = new ArrayList<>();
    lengths.forEach(
        (offset, length) -> {
          List<String> lines = new String(all, offset, length, UTF_8).lines().toList();
          Entry entry = new Entry("d" + offset, "de");
          entry.add("entryId", entry.id(), "", "");
          entry.add("lemma", lines.get(0).replaceFirst(" /.*", ""), "", "");
          entry.add("phonetic", lines.get(0).replaceFirst(".* /(.*)/.*", "$1"), "", "");
          lines.stream()
              .skip(1)
              .flatMap(line -> Stream.of(line.replaceFirst("^\\d+\\. ", "").split(",")))
              .forEach(word -> entry.add("translation", word, "nl", ""));
          entries.add(entry);
        });
    return IntStream.range(0, entries.size())
        .filter(i -> i % every == 0)
        .mapToObj(entries::get)
        .toList();
  }

  private static int number(String digits) {
    return digits.chars().map(DIGITS::indexOf).reduce(0, (sum, digit) -> sum * 64 + digit);
  }
}
