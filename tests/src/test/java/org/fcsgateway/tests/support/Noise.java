package org.fcsgateway.tests.support;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Texts that no compression makes small. */
public final class Noise {
  private Noise() {}

  /** Each is the word, and then so many seeded hexadecimal digits. */
  public static List<String> after(String word, int digits, int texts) {
    Random random = new Random(1);
    byte[] bytes = new byte[digits / 2];
    return Stream.generate(
            () -> {
              random.nextBytes(bytes);
              return word + " " + HexFormat.of().formatHex(bytes);
            })
        .limit(texts)
        .toList();
  }
}
