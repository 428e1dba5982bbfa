package org.fcsgateway.adapters.http.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.Decoding;

/** Decodes an answer whose encoding may be declared, undeclared or declared wrongly. */
public final class Encodings {
  static final Key<Charset> KEY =
      Key.optional(
          "encoding",
          Shapes.CHARSET,
          "The encoding of the service's answers, if they do not declare it, or do so wrongly.");

  private static final Pattern IN_XML =
      Pattern.compile("^\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([-\\w.:]+)");
  private static final Pattern IN_HTML =
      Pattern.compile("(?i)<meta\\s[^>]*charset\\s*=\\s*[\"']?([-\\w.:]+)");
  private static final Pattern IN_HEADER = Pattern.compile("(?i)charset\\s*=\\s*\"?([-\\w.:]+)");

  /** Servers claim these by default, whatever they send. */
  private static final Set<String> MEANINGLESS =
      Set.of("UTF-8", "US-ASCII", "ISO-8859-1", "windows-1252");

  private Encodings() {}

  public static String decode(byte[] bytes, String contentType) {
    if (Decoding.wideCharset(bytes).isPresent()) {
      return Decoding.file(bytes);
    }
    String start = new String(bytes, 0, Math.min(bytes.length, 1024), ISO_8859_1);
    Optional<Charset> declared =
        named(IN_XML, start)
            .or(() -> named(IN_HEADER, contentType))
            .or(() -> contentType.contains("html") ? named(IN_HTML, start) : Optional.empty());
    // Text in another encoding is next to never valid UTF-8 by chance, unless it keeps to seven
    // bits.
    if (declared.isPresent()
        && (declared.get().name().contains("2022")
            || new String(bytes, UTF_8).indexOf('\uFFFD') >= 0)) {
      return new String(bytes, declared.get());
    }
    return Decoding.file(bytes);
  }

  private static Optional<Charset> named(Pattern declaration, String text) {
    Matcher name = declaration.matcher(text);
    return name.results()
        .findFirst()
        .flatMap(found -> Decoding.charset(found.group(1)))
        .filter(
            charset -> !MEANINGLESS.contains(charset.name()) && !charset.name().contains("UTF"));
  }
}
