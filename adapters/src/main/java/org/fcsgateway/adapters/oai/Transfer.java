package org.fcsgateway.adapters.oai;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Clients;
import org.fcsgateway.adapters.http.client.Download;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** One attempt to download a file, which goes on where an earlier one has stopped. */
final class Transfer implements Download {
  private static final Pattern PAGE =
      Pattern.compile(
          "(?is)(\u00EF\u00BB\u00BF)?\\s*(<\\?xml[^>]*>\\s*)?(<!--.*?-->\\s*)*<(!doctype html|html|head|body)\\b");
  private static final int HEAD = 4096;

  /** How it has ended, unless it is worth trying again. */
  enum Outcome {
    WHOLE(""),
    CLOSED("needs a log-in"),
    PAGE("gives a web page in its place, such as one for a log-in or a licence"),
    REDIRECTED(
        "redirects to another host, perhaps for a log-in. If the file lies there, name that in \"hosts\""),
    GONE("is not there"),
    OTHER("has another size or checksum than the repository lists"),
    TOO_LARGE(FileChoice.Verdict.TOO_LARGE.cause);

    /** Goes on from the file's name. */
    final String cause;

    Outcome(String cause) {
      this.cause = cause;
    }

    boolean isRefusal() {
      return this == CLOSED || this == PAGE || this == REDIRECTED;
    }
  }

  /** What all of one item's transfers have in common. */
  record Way(Http http, boolean isAnonymous, long largest, Deadline deadline) {}

  private final Way way;
  private final RemoteFile file;
  private final Path partial;
  private final LongConsumer progress;
  private long offset;
  private long length;
  private boolean isSaidToBeHtml;
  private Optional<IOException> diskFailure = Optional.empty();

  /** Takes what is told the bytes so far. */
  Transfer(Way way, RemoteFile file, Path partial, LongConsumer progress) {
    this.way = way;
    this.file = file;
    this.partial = partial;
    this.progress = progress;
  }

  @Override
  public boolean isAnonymous() {
    return way.isAnonymous();
  }

  private static Request request(RemoteFile file) {
    // Packing would make nonsense of a range.
    return Request.to(FileChoice.address(file).orElseThrow())
        .headers(Map.of("Accept-Encoding", "identity"))
        .oneOfMany();
  }

  /**
   * Whether its headers show that a file can still be had as before. If they do not, a download
   * will tell.
   */
  static boolean isStillOffered(Way way, RemoteFile file, long size) {
    boolean[] fits = {false};
    Download headers =
        new Download() {
          @Override
          public void take(int status, UnaryOperator<String> header, InputStream content) {
            fits[0] = header.apply("Content-Length").equals(String.valueOf(size));
          }

          @Override
          public boolean isAnonymous() {
            return way.isAnonymous();
          }
        };
    try {
      return way.http().ask(request(file).head().into(headers), way.deadline()).isSuccess()
          && fits[0];
    } catch (BackendFailure e) {
      return false;
    }
  }

  /** Throws a {@link BackendFailure} if another attempt may do better. */
  Outcome run() throws IOException {
    // Only a checksum shows that two pieces belong together.
    offset = file.checksum().isEmpty() ? 0 : partial.toFile().length();
    int status;
    try {
      Request request =
          offset == 0
              ? request(file)
              : request(file).headers(Map.of("Range", "bytes=" + offset + "-"));
      status = way.http().ask(request.into(this), way.deadline()).status();
    } catch (BackendFailure e) {
      if (diskFailure.isPresent()) {
        throw diskFailure.get();
      }
      if (BackendFailure.describe(e).contains(Clients.FOREIGN_REDIRECT)) {
        return Outcome.REDIRECTED;
      }
      throw e;
    }
    return switch (status) {
      case 200, 206, 416 -> check();
      case 401, 402, 403, 451 -> Outcome.CLOSED;
      case 404, 410 -> Outcome.GONE;
      default -> throw new BackendFailure("it answers HTTP " + status);
    };
  }

  @Override
  public void take(int status, UnaryOperator<String> headers, InputStream content)
      throws IOException {
    offset = status == 206 ? offset : 0;
    length = offset;
    isSaidToBeHtml = headers.apply("Content-Type").contains("html");
    long most = file.size() > 0 ? file.size() : way.largest();
    byte[] buffer = new byte[1 << 16];
    try (FileChannel out =
        onDisk(
            () ->
                FileChannel.open(partial, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                    .truncate(offset)
                    .position(offset))) {
      // One read past the limit shows that there is more.
      for (int read; length <= most && (read = content.read(buffer)) >= 0; length += read) {
        ByteBuffer piece = ByteBuffer.wrap(buffer, 0, read);
        while (piece.hasRemaining()) {
          onDisk(() -> out.write(piece));
        }
        progress.accept(length + read);
      }
      onDisk(
          () -> {
            out.force(false);
            return out;
          });
    }
  }

  /** A full disk is no fault of the repository. */
  private <T> T onDisk(IOSupplier<T> work) throws IOException {
    try {
      return work.get();
    } catch (IOException e) {
      diskFailure = Optional.of(e);
      throw e;
    }
  }

  private Outcome check() throws IOException {
    if (!Files.exists(partial)) {
      throw new BackendFailure("it sends nothing");
    }
    long size = Files.size(partial);
    boolean isPage = isPage();
    boolean fits =
        (file.size() == 0 || size == file.size())
            && (file.checksum().isEmpty() || file.checksum().equals(checksum()));
    // A page may have a file's size by chance, but not its checksum.
    if (fits && size <= way.largest() && !(isPage && file.checksum().isEmpty() && !file.isHtml())) {
      return Outcome.WHOLE;
    }
    Files.delete(partial);
    if (offset > 0) {
      throw new BackendFailure("the rest of it does not fit its start");
    }
    return isPage || isSaidToBeHtml
        ? Outcome.PAGE
        : size > way.largest() ? Outcome.TOO_LARGE : Outcome.OTHER;
  }

  private boolean isPage() throws IOException {
    try (InputStream content = Files.newInputStream(partial)) {
      return PAGE.matcher(new String(content.readNBytes(HEAD), ISO_8859_1)).lookingAt()
          || (isSaidToBeHtml && !file.isVerifiable());
    }
  }

  private String checksum() throws IOException {
    try (DigestInputStream content =
        new DigestInputStream(
            Files.newInputStream(partial), MessageDigest.getInstance(file.algorithm()))) {
      content.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(content.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
