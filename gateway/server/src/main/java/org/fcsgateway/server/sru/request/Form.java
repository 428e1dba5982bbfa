package org.fcsgateway.server.sru.request;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fcsgateway.core.text.Decoding;

/** The parameters of a request, from its query string and its body. */
public final class Form {
  private static final int MOST = 200;

  private final Map<String, List<String>> values = new LinkedHashMap<>();
  private int count;
  private int size;
  private boolean isEnveloped;

  /**
   * Adds URL-encoded parameters, overwriting the bytes. Bytes that are not UTF-8 are read as
   * Windows-1252, and a percent sign that starts no escape stands for itself.
   */
  public Form add(byte[] encoded) {
    return add(encoded, encoded.length);
  }

  /** The same for the first bytes of an array. */
  public Form add(byte[] encoded, int length) {
    for (int start = 0, end; start < length && count <= MOST; start = end + 1) {
      end = find(encoded, '&', start, length);
      int equals = find(encoded, '=', start, end);
      if (equals > start) {
        add(decode(encoded, start, equals), decode(encoded, Math.min(equals + 1, end), end));
      }
    }
    return this;
  }

  public void add(String name, String value) {
    if (count <= MOST) {
      values.computeIfAbsent(name, absent -> new ArrayList<>(1)).add(value);
      count++;
      size += name.length() + value.length();
    }
  }

  /** Notes that the response goes into an envelope, which takes nothing but SRU's own XML. */
  public Form enveloped() {
    isEnveloped = true;
    return this;
  }

  public boolean isEnveloped() {
    return isEnveloped;
  }

  private static int find(byte[] bytes, char wanted, int from, int to) {
    int at = from;
    while (at < to && bytes[at] != wanted) {
      at++;
    }
    return at;
  }

  private static String decode(byte[] bytes, int from, int to) {
    int length = 0;
    for (int at = from; at < to; at++) {
      byte decoded = bytes[at] == '+' ? (byte) ' ' : bytes[at];
      if (decoded == '%'
          && at + 2 < to
          && HexFormat.isHexDigit(bytes[at + 1])
          && HexFormat.isHexDigit(bytes[at + 2])) {
        decoded =
            (byte)
                (HexFormat.fromHexDigit(bytes[at + 1]) << 4
                    | HexFormat.fromHexDigit(bytes[at + 2]));
        at += 2;
      }
      bytes[from + length++] = decoded;
    }
    return Decoding.lenient(bytes, from, length);
  }

  /** Equal for requests that only differ in the order or the encoding of their parameters. */
  public Map<String, List<String>> values() {
    return values;
  }

  /** About how many characters it holds. */
  public int size() {
    return size;
  }

  public Set<String> names() {
    return values.keySet();
  }

  /** Whether parameters were left unread. */
  boolean isTooLong() {
    return count > MOST;
  }

  List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  /** A parameter's first value. An empty one, as an HTML form sends it, counts as none. */
  public Optional<String> first(String name) {
    List<String> all = all(name);
    return all.isEmpty() || all.get(0).isBlank() ? Optional.empty() : Optional.of(all.get(0));
  }

  /** The items of a list separated by commas, one by one, since there may be millions. */
  void forEachItem(String name, Consumer<String> action) {
    for (String list : all(name)) {
      for (int start = 0, end; start < list.length(); start = end + 1) {
        end = list.indexOf(',', start);
        end = end < 0 ? list.length() : end;
        String item = list.substring(start, end).strip();
        if (!item.isEmpty()) {
          action.accept(item);
        }
      }
    }
  }
}
