package org.fcsgateway.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Puts text into addresses. */
public final class Urls {
  private static final Pattern PLAIN = Pattern.compile("[-A-Za-z0-9._~:/?&=]*+");
  private static final Pattern UNSAFE =
      Pattern.compile("[^-A-Za-z0-9._~:/?#@!$&'()*+,;=%\\[\\]]+|%(?![0-9A-Fa-f]{2})");
  private static final Pattern BRACKET_OUTSIDE_HOST =
      Pattern.compile("(^[a-z]+://\\[[0-9A-Fa-f:.]+])|[\\[\\]]");

  private Urls() {}

  /** Encodes a value so that it stays one value in any part of an address. */
  public static String encode(String value) {
    return encode(value, UTF_8);
  }

  public static String encode(String value, Charset charset) {
    return URLEncoder.encode(value, charset).replace("+", "%20");
  }

  /** Encodes what no address may hold, such as spaces, and leaves the address's structure alone. */
  public static String mend(String address) {
    if (PLAIN.matcher(address).matches()) {
      return address;
    }
    String mended = UNSAFE.matcher(address.strip()).replaceAll(found -> encode(found.group()));
    if (mended.indexOf('[') >= 0 || mended.indexOf(']') >= 0) {
      mended =
          BRACKET_OUTSIDE_HOST
              .matcher(mended)
              .replaceAll(found -> found.group(1) == null ? encode(found.group()) : found.group());
    }
    int fragment = mended.indexOf('#') + 1;
    return fragment == 0
        ? mended
        : mended.substring(0, fragment) + mended.substring(fragment).replace("#", "%23");
  }

  /**
   * Undoes the escapes, and leaves a plus as it is. Throws an IllegalArgumentException for a broken
   * one.
   */
  public static String decode(String escaped) {
    return URLDecoder.decode(escaped.replace("+", "%2B"), UTF_8);
  }
}
