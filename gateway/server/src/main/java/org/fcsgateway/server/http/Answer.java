package org.fcsgateway.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.tables.TableFormat;
import org.fcsgateway.server.usage.SearchUse;

/**
 * An HTTP response. Nothing of the request finds its way into one by itself.
 *
 * @param summary what the log says about it
 * @param use present for a search that has run
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are large, and are never compared or changed.
record Answer(
    int status,
    String type,
    byte[] body,
    Map<String, String> headers,
    String summary,
    Optional<SearchUse> use) {
  static final String SNAPSHOT_DATE = "Snapshot-Date";
  private static final DateTimeFormatter HTTP_DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
          .withZone(ZoneOffset.UTC);
  private static final int WORTH_PACKING = 1000;

  static Answer of(ResultCache.Response response) {
    return new Answer(
        response.status(),
        response.type().endsWith("xml") || response.type().endsWith("plain")
            ? response.type() + ";charset=utf-8"
            : response.type(),
        response.body(),
        response
            .snapshot()
            .map(date -> Map.of(SNAPSHOT_DATE, HTTP_DATE.format(date)))
            .orElse(Map.of()),
        response.summary(),
        response.use());
  }

  static Answer of(int status, String type, String body) {
    return new Answer(status, type, body.getBytes(UTF_8), Map.of(), "", Optional.empty());
  }

  static Answer text(int status, String message) {
    return of(status, "text/plain;charset=utf-8", message + "\n");
  }

  Answer with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Answer(status, type, body, more, summary, use);
  }

  /** Has a browser save it as a file. JSON is shown. */
  Answer saved(String name, TableFormat format) {
    return format == TableFormat.JSON
        ? this
        : with(
            "Content-Disposition", "attachment; filename=\"" + name + "." + format.word() + "\"");
  }

  Answer noting(String more) {
    return new Answer(status, type, body, headers, summary + more, use);
  }

  /** XML shrinks well even at the fastest level. */
  Answer gzipped() {
    if (body.length < WORTH_PACKING) {
      return this;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream(body.length / 8);
    try (OutputStream gzip = new FastGzip(packed)) {
      gzip.write(body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Answer(status, type, packed.toByteArray(), headers, summary, use)
        .with("Content-Encoding", "gzip");
  }

  /** A flush sends all that it has been given. */
  static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 8192, true);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
