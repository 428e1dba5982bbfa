package org.fcsgateway.adapters.documents.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.fcsgateway.core.text.Decoding;
import org.jspecify.annotations.Nullable;

/** A file that is being read, in a folder or in an archive. Its content can be taken once. */
public final class InputFile {
  private static final int HEAD = 1 << 16;

  private final String name;
  private final byte[] head;
  private final InputStream rest;
  private @Nullable String headText;

  public InputFile(String name, InputStream content) throws IOException {
    this.name = name;
    head = content.readNBytes(HEAD);
    rest = content;
  }

  public String name() {
    return name;
  }

  /** Its first bytes, which must not be changed. */
  public byte[] head() {
    return head;
  }

  /** The same as text, without a last line that is cut short. */
  public String headText() {
    if (headText == null) {
      String text = Decoding.file(head).replace("\r\n", "\n").replace('\r', '\n');
      headText =
          head.length == HEAD && text.lastIndexOf('\n') > 0
              ? text.substring(0, text.lastIndexOf('\n'))
              : text;
    }
    return headText;
  }

  public boolean startsWith(String bytes) {
    return has(0, bytes);
  }

  /** Takes one character for each byte. */
  boolean has(int offset, String bytes) {
    return head.length >= offset + bytes.length()
        && new String(head, offset, bytes.length(), ISO_8859_1).equals(bytes);
  }

  /** All of it, the head too. Closing it closes nothing. */
  public InputStream content() {
    return new SequenceInputStream(
        new ByteArrayInputStream(head), CloseShieldInputStream.wrap(rest));
  }

  /** For a kind that cannot be read as a stream. */
  public byte[] whole() throws IOException {
    byte[] all = content().readNBytes(FileLimits.WHOLE_FILE + 1);
    if (all.length > FileLimits.WHOLE_FILE) {
      throw FileLimits.fileTooLarge();
    }
    return all;
  }
}
