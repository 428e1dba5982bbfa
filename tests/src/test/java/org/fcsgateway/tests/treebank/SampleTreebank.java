package org.fcsgateway.tests.treebank;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Needs;

/**
 * The project's own treebank of one language, as CoNLL-U: model-written sentences, and seeded
 * variations of them.
 *
 * <p>In the written ones a token is {@code word|lemma|TAG}, or {@code word|TAG} where the lemma is
 * the word in lower case. After {@code ~} it follows the last one without a space, and {@code
 * am=an|ADP+dem|der|DET} is a multiword token.
 */
final class SampleTreebank {
  private static final Set<String> OPEN_CLASSES = Set.of("NOUN", "VERB", "ADJ", "ADV", "PROPN");
  private static final Map<String, List<String>> SYLLABLES =
      Map.of(
          "en",
              List.of(
                  "bar", "cle", "dun", "fel", "gra", "hop", "lin", "mor", "pet", "ston", "tri",
                  "wal"),
          "de",
              List.of(
                  "bäch", "dor", "fen", "grü", "hal", "kön", "lin", "mer", "ruß", "sta", "wei",
                  "zug"),
          "ru",
              List.of(
                  "бор", "вет", "гра", "дол", "жён", "ка", "лин", "мо", "рей", "ста", "чу", "яр"));

  private final String language;
  private final List<String> written;
  private final Random random;

  SampleTreebank(String language) throws IOException {
    this.language = language;
    written =
        Files.readAllLines(
                Needs.ROOT.resolve("tests/src/test/resources/sentences/" + language + ".txt"))
            .stream()
            .filter(line -> !line.startsWith("#"))
            .toList();
    random = new Random(language.hashCode());
  }

  /** The written sentences, and then so many variations. */
  String conllu(int variations) {
    Map<String, List<String>> lexicon = lexicon();
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < written.size() + variations; i++) {
      if (i % 20 == 0) {
        all.append("# newdoc id = sample-").append(language).append(i / 20).append('\n');
      }
      all.append("# sent_id = sample-").append(language).append('-').append(i).append('\n');
      all.append(
          block(i < written.size() ? List.of(written.get(i).split(" ")) : variation(lexicon)));
    }
    return all.toString();
  }

  /** For each open class, the written words and then invented ones. */
  private Map<String, List<String>> lexicon() {
    Map<String, List<String>> lexicon = new TreeMap<>();
    written.stream()
        .flatMap(line -> Stream.of(line.split(" ")))
        .filter(SampleTreebank::isReplaceable)
        .distinct()
        .forEach(token -> lexicon.computeIfAbsent(tag(token), any -> new ArrayList<>()).add(token));
    List<String> syllables = SYLLABLES.get(language);
    lexicon.forEach(
        (tag, tokens) -> {
          for (int i = 0; i < 300; i++) {
            String lemma =
                random
                    .ints(2 + i % 2, 0, syllables.size())
                    .mapToObj(syllables::get)
                    .collect(joining());
            String stem = tag.equals("PROPN") ? capitalised(lemma) : lemma;
            tokens.add(stem + (i % 3 == 0 ? syllables.get(0) : "") + "|" + stem + "|" + tag);
          }
        });
    return lexicon;
  }

  /** Half of the words of open classes are replaced, by others that follow Zipf's law. */
  private List<String> variation(Map<String, List<String>> lexicon) {
    List<String> tokens =
        new ArrayList<>(List.of(written.get(random.nextInt(written.size())).split(" ")));
    for (int i = 1; i < tokens.size(); i++) {
      if (isReplaceable(tokens.get(i)) && random.nextBoolean()) {
        List<String> others = lexicon.get(tag(tokens.get(i)));
        tokens.set(i, others.get((int) Math.pow(others.size(), random.nextDouble()) - 1));
      }
    }
    return tokens;
  }

  private static boolean isReplaceable(String token) {
    return OPEN_CLASSES.contains(tag(token)) && token.matches("[\\p{L}|]+");
  }

  private static String tag(String token) {
    return token.substring(token.lastIndexOf('|') + 1);
  }

  private static String capitalised(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  private static String block(List<String> tokens) {
    StringBuilder text = new StringBuilder();
    StringBuilder rows = new StringBuilder();
    int number = 1;
    for (int i = 0; i < tokens.size(); i++) {
      String[] sides = tokens.get(i).replaceFirst("^~", "").split("=");
      boolean isGlued = i + 1 < tokens.size() && tokens.get(i + 1).startsWith("~");
      String spacing = isGlued ? "SpaceAfter=No" : "_";
      List<String> words = List.of(sides);
      if (sides.length == 2) {
        words = List.of(sides[1].split("\\+"));
        rows.append(row(number + "-" + (number + words.size() - 1), sides[0], "_", "_", spacing));
        spacing = "_";
      }
      for (String word : words) {
        String[] parts = word.split("\\|");
        String lemma = parts.length == 3 ? parts[1] : parts[0].toLowerCase(Locale.ROOT);
        rows.append(row(String.valueOf(number++), parts[0], lemma, tag(word), spacing));
      }
      text.append(sides[0].split("\\|")[0]).append(isGlued ? "" : " ");
    }
    return "# text = " + text.toString().strip() + "\n" + rows + "\n";
  }

  private static String row(String number, String word, String lemma, String tag, String spacing) {
    return String.join("\t", number, word, lemma, tag, "_", "_", "_", "_", "_", spacing) + "\n";
  }
}
