package org.fcsgateway.adapters.documents.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Decoding;

/**
 * The characters of a file as people save it: in UTF-8, UTF-16 or Windows-1252, with or without a
 * byte-order mark, and with any kind of line end. Each line ends in a line feed.
 */
public final class FileText extends Reader {
  private static final Pattern DECLARED =
      Pattern.compile(
          "(?i)(?:^\\s*<\\?xml[^>]*encoding|<meta[^>]*charset)\\s*=\\s*[\"']?([-\\w]+)");
  private static final Set<Charset> WESTERN =
      Set.of(UTF_8, US_ASCII, ISO_8859_1, Decoding.WINDOWS_1252);

  /** In Windows-1252 these are signs, and in the other encodings of Europe letters. */
  private static final String FOREIGN_IN_WORD = "¹³±¶¼¾¿¥£¡¦¯\uFFFD";

  /** No western word has so many accented letters in a row. */
  private static final int FOREIGN_RUN = 5;

  /**
   * In Windows-1252 a word's last letter and a closing sign may be valid UTF-8 by chance, as in
   * "weiß«". That never gives these: a Latin letter, a usual sign, or letters of another script.
   */
  private static final Pattern SURELY_UTF_8 =
      Pattern.compile(
          "[\u0080-\u017F\u2000-\u20FF]|(?<![A-Za-z\uFFFD])[\u0180-\u07FF]|[^\\x00-\\x7F\uFFFD]{2}");

  private final InputStream content;
  private final CharsetDecoder decoder;
  private final boolean isLenient;
  private final boolean isGuess;
  private final Runnable guessed;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 15).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 15).flip();
  private boolean hasEnded;
  private boolean hasGuessed;
  private boolean isWestern;
  private int run;
  private char last = '\uFEFF';
  private long line = 1;

  /**
   * Takes the encoding that the settings or a registry give.
   *
   * @param guessed run once if it turns out to be in an encoding that nothing names
   */
  public FileText(InputFile file, Optional<Charset> given, Runnable guessed) {
    this.guessed = guessed;
    content = file.content();
    Optional<Charset> named =
        given.or(() -> declared(file)).filter(charset -> !isResaved(file, charset));
    Optional<Charset> wide = Decoding.wideCharset(file.head());
    isLenient = wide.isEmpty() && named.map(WESTERN::contains).orElse(true);
    isGuess = named.map(UTF_8::equals).orElse(true);
    isWestern = !isGuess;
    decoder = wide.orElse(isLenient ? UTF_8 : named.orElse(UTF_8)).newDecoder();
  }

  private static Optional<Charset> declared(InputFile file) {
    Matcher name =
        DECLARED.matcher(
            new String(file.head(), 0, Math.min(file.head().length, 2048), ISO_8859_1));
    return name.find() ? Decoding.charset(name.group(1)) : Optional.empty();
  }

  /** An editor saves a file as UTF-8, and leaves its declaration as it was. */
  private static boolean isResaved(InputFile file, Charset named) {
    String text = new String(file.head(), UTF_8);
    // The head may end inside a character.
    String whole = text.substring(0, Math.max(0, text.length() - 1));
    return named.name().matches("UTF-(16|32).*")
        || (whole.indexOf('\uFFFD') < 0 && whole.chars().anyMatch(c -> c > 0x7F));
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (hasEnded && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void decode() throws IOException {
    bytes.compact();
    int wanted = bytes.remaining();
    int count = hasEnded ? 0 : content.readNBytes(bytes.array(), bytes.position(), wanted);
    hasEnded |= count < wanted;
    bytes.position(bytes.position() + count).flip();
    chars.clear();
    boolean isInvalid = decoder.decode(bytes, chars, hasEnded).isError();
    isWestern =
        isLenient
            && (isWestern || isInvalid)
            && !SURELY_UTF_8.matcher(new String(bytes.array(), 0, bytes.limit(), UTF_8)).find();
    if (isWestern) {
      bytes.rewind();
      chars.clear();
      while (bytes.hasRemaining()) {
        run = bytes.get(bytes.position()) < 0 ? run + 1 : 0;
        chars.put(run == 0 ? (char) bytes.get() : western());
      }
    }
    for (int before = 0; isInvalid && !isWestern && chars.hasRemaining(); ) {
      run = chars.position() == before ? run + 1 : 1;
      chars.put(western());
      before = chars.position();
      isInvalid = decoder.decode(bytes, chars, hasEnded).isError();
    }
    chars.flip();
    tidy();
  }

  /** Reads a byte that is not valid where it stands. */
  private char western() throws Unreadable {
    char c = new String(new byte[] {bytes.get()}, Decoding.WINDOWS_1252).charAt(0);
    boolean isInWord =
        chars.position() > 0
            && Character.isLetter(chars.get(chars.position() - 1))
            && bytes.hasRemaining()
            && Character.isLetter(bytes.get(bytes.position()) & 0xFF);
    boolean isForeign =
        (run >= FOREIGN_RUN && Character.isLetter(c))
            || (isInWord && FOREIGN_IN_WORD.indexOf(c) >= 0);
    if (!isLenient || (isGuess && isForeign)) {
      throw new Unreadable(
          line + chars.flip().chars().filter(own -> own == '\n').count(),
          (isLenient ? "is neither UTF-8 nor Windows-1252" : "is not valid " + decoder.charset())
              + ". Name its encoding, as in \"encoding: ISO-8859-2\", or save it as UTF-8");
    }
    if (isGuess && !hasGuessed) {
      hasGuessed = true;
      guessed.run();
    }
    return c;
  }

  /** DOS ends a file with Ctrl-Z, and some tools pad one with zeros. */
  private void tidy() {
    char[] all = chars.array();
    int kept = 0;
    for (int at = 0, end = chars.limit(); at < end; at++) {
      char c = all[at];
      if (c >= ' ' ? c != '\uFEFF' || last != '\uFEFF' : c != '\n' || last != '\r') {
        line += c == '\n' || c == '\r' ? 1 : 0;
        all[kept++] = c == '\r' ? '\n' : c == 0 || c == 0x1A ? ' ' : c;
      }
      last = c;
    }
    chars.limit(kept);
  }

  @Override
  public void close() {}
}
