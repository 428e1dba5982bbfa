package org.fcsgateway.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.fcsgateway.server.sru.request.Form;

/** Reads a request's parameters, within the limits on its size. */
final class Forms {
  static final int LONGEST_URL = 64 << 10;
  private static final int LARGEST_BODY = 16 << 20;
  private static final int SMALL_BODY = 64 << 10;

  /** Large bodies take turns, so that several at once cannot fill a small heap. */
  private final Semaphore room = new Semaphore(LARGEST_BODY + (4 << 20), true);

  /** Answers a request whose body is XML, given the parameters of its address. */
  interface XmlHandler {
    CompletableFuture<Answer> answer(InputStream body, String type, Form form);
  }

  /** For a path that takes nothing but a form. */
  CompletableFuture<Answer> read(
      HttpServletRequest request, Function<Form, CompletableFuture<Answer>> respond)
      throws IOException, InterruptedException {
    return read(request, respond, (body, type, form) -> wrongType());
  }

  /** Reads the request and has it answered, or answers that it is too large. */
  CompletableFuture<Answer> read(
      HttpServletRequest request, Function<Form, CompletableFuture<Answer>> respond, XmlHandler xml)
      throws IOException, InterruptedException {
    byte[] query = requireNonNullElse(request.getQueryString(), "").getBytes(UTF_8);
    if (query.length + request.getRequestURI().length() > LONGEST_URL) {
      return refuse(414, "The address is longer than 64 KB. Send the request by POST.");
    }
    Form form = new Form().add(query);
    if (!request.getMethod().equals("POST")) {
      return respond.apply(form);
    }
    String type = requireNonNullElse(request.getContentType(), "").toLowerCase(Locale.ROOT);
    long declared = request.getContentLengthLong();
    if (declared > LARGEST_BODY) {
      return tooLarge();
    }
    if (declared != 0 && (type.contains("json") || type.startsWith("multipart/"))) {
      return wrongType();
    }
    // Some clients send an envelope as plain text, and curl sends one as a form.
    BiFunction<byte[], Integer, CompletableFuture<Answer>> handler =
        (bytes, length) ->
            length > 0 && (type.contains("xml") || startsWithTag(bytes, length))
                ? xml.answer(new ByteArrayInputStream(bytes, 0, length), type, form)
                : respond.apply(form.add(bytes, length));
    InputStream body = request.getInputStream();
    byte[] start = body.readNBytes(SMALL_BODY);
    return start.length < SMALL_BODY
        ? handler.apply(start, start.length)
        : readLarge(start, body, declared, handler);
  }

  private CompletableFuture<Answer> readLarge(
      byte[] start,
      InputStream rest,
      long declared,
      BiFunction<byte[], Integer, CompletableFuture<Answer>> respond)
      throws IOException, InterruptedException {
    int size = declared < 0 ? LARGEST_BODY : (int) declared;
    if (!room.tryAcquire(size, 30, TimeUnit.SECONDS)) {
      return refuse(503, "Too many large requests are being read. Try again later.");
    }
    CompletableFuture<Answer> answer = null;
    try {
      byte[] body = Arrays.copyOf(start, size);
      int length = start.length + rest.readNBytes(body, start.length, size - start.length);

      answer = rest.read() >= 0 ? tooLarge() : respond.apply(body, length);
      return answer.whenComplete((done, failure) -> room.release(size));
    } finally {
      if (answer == null) {
        room.release(size);
      }
    }
  }

  private static boolean startsWithTag(byte[] body, int length) {
    return new String(body, 0, Math.min(length, 100), UTF_8)
        .replace("\uFEFF", "")
        .stripLeading()
        .startsWith("<");
  }

  private static CompletableFuture<Answer> wrongType() {
    return refuse(415, "Send the parameters as application/x-www-form-urlencoded.");
  }

  private static CompletableFuture<Answer> tooLarge() {
    return refuse(413, "The request is larger than 16 MB.");
  }

  private static CompletableFuture<Answer> refuse(int status, String message) {
    return CompletableFuture.completedFuture(
        Answer.text(status, message).with("Connection", "close"));
  }
}
