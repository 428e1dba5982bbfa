package org.fcsgateway.tests.access;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A generated record. Those that are closed have the access "closed", perhaps among others.
 *
 * @param isOld whether it was indexed before its store's schema changed
 */
record Talk(int key, String text, String speaker, String town, List<String> access, boolean isOld) {
  private static final List<String> WORDS =
      List.of("lynx", "lynx", "Lynx", "sleeps", "hunts", "zebra", "otter", "about", "café");
  private static final List<String> SPEAKERS = List.of("Abe", "Abel", "Ada", "Bo", "Zoe");

  /** Open ones have even keys, so that the closed ones lie between them. */
  static List<Talk> open(Random random, int count) {
    List<List<String>> access =
        List.of(List.of(), List.of("open"), List.of("open", "new"), List.of("Closed"));
    return IntStream.range(0, count)
        .mapToObj(i -> draw(random, 1000 + 2 * i, WORDS, SPEAKERS, access, i < count / 2))
        .toList();
  }

  /** They have words and speakers of their own too, among them a stop word. */
  static List<Talk> closed(Random random, int count) {
    List<String> words =
        Stream.concat(WORDS.stream(), Stream.of("alibi", "alibi", "from")).toList();
    List<List<String>> access = List.of(List.of("closed"), List.of("open", "closed"));
    return IntStream.range(0, count)
        .mapToObj(i -> draw(random, 999 + 2 * i, words, List.of("Abe", "Abner"), access, i % 3 < 2))
        .toList();
  }

  private static Talk draw(
      Random random,
      int key,
      List<String> words,
      List<String> speakers,
      List<List<String>> access,
      boolean isOld) {
    return new Talk(
        key,
        Stream.generate(() -> any(random, words)).limit(3).collect(joining(" ")),
        any(random, speakers),
        any(random, List.of("Delft", "Gouda")),
        any(random, access),
        isOld);
  }

  private static <T> T any(Random random, List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  Map<String, Object> document() {
    return Map.of(
        "id", "" + key, "key", key, "text", text, "speaker", speaker, "town", town, "access",
        access);
  }
}
