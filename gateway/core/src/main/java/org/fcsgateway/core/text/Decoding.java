package org.fcsgateway.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Turns bytes of unknown origin into text. */
public final class Decoding {
  public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private Decoding() {}

  /** The encoding of a name, if Java can read and write it. */
  public static Optional<Charset> charset(String name) {
    try {
      return Optional.of(Charset.forName(name.strip())).filter(Charset::canEncode);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Reads UTF-8, and each byte that is not valid there as Windows-1252. */
  public static String lenient(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes, offset, length);
    CharBuffer out = CharBuffer.allocate(length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    for (CoderResult result = decoder.decode(in, out, true);
        result.isError();
        result = decoder.decode(in, out, true)) {
      out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
    }
    return out.flip().toString();
  }

  /** Reads a file as editors save it: UTF-16 or UTF-8, with or without a BOM, or Windows-1252. */
  public static String file(byte[] bytes) {
    String text =
        wideCharset(bytes)
            .map(charset -> new String(bytes, charset))
            .orElseGet(() -> lenient(bytes, 0, bytes.length));
    return text.replaceFirst("^\uFEFF+", "");
  }

  /**
   * UTF-16 or UTF-32, where a byte-order mark or the zero bytes of a first ASCII letter show it.
   */
  public static Optional<Charset> wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return Optional.empty();
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head >>> 16 == 0 || (head & 0xFFFF) == 0) {
      return Optional.of(Charset.forName(head >>> 16 == 0 ? "UTF-32BE" : "UTF-32LE"));
    }
    if (head >>> 16 == 0xFEFF || bytes[0] == 0) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return head >>> 16 == 0xFFFE || bytes[1] == 0
        ? Optional.of(StandardCharsets.UTF_16LE)
        : Optional.empty();
  }
}
