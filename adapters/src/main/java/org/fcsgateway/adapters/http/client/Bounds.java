package org.fcsgateway.adapters.http.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.classic.ExecChainHandler;
import org.apache.hc.core5.concurrent.Cancellable;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;

/** Holds a whole exchange to the search's deadline, and the unpacked answer to its size limit. */
record Bounds(long mostBytes, Optional<Charset> encoding) implements ExecChainHandler {

  @Override
  public ClassicHttpResponse execute(
      ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
      throws IOException, HttpException {
    if (scope.clientContext.getAttribute(Exchange.class.getName()) instanceof Exchange exchange
        && exchange.getProperty(Fetch.TRAIL) instanceof String trail
        && !trail.isEmpty()) {
      request.setHeader(Fetch.TRAIL, trail);
      scope.originalRequest.setHeader(Fetch.TRAIL, trail); // A redirect starts from this one.
    }
    Deadline.Watch watch =
        deadline(scope)
            .map(deadline -> deadline.watch(((Cancellable) scope.originalRequest)::cancel))
            .orElse(() -> {});
    try (watch) {
      ClassicHttpResponse response = chain.proceed(request, scope);
      HttpEntity entity = response.getEntity();
      Optional<Download> download =
          download(scope.clientContext)
              .filter(any -> response.getCode() == 200 || response.getCode() == 206);
      if (download.isPresent()) {
        stream(response, download.get(), scope);
      } else if (entity != null) {
        response.setEntity(new ByteArrayEntity(read(entity, scope), null));
      }
      return response;
    } catch (IOException | RuntimeException e) {
      // Closing the answer would first read all the rest of it.
      scope.execRuntime.discardEndpoint();
      throw e;
    }
  }

  private static void stream(ClassicHttpResponse response, Download download, ExecChain.Scope scope)
      throws IOException {
    InputStream content =
        response.getEntity() == null
            ? InputStream.nullInputStream()
            : response.getEntity().getContent();
    download.take(
        response.getCode(),
        name -> response.containsHeader(name) ? response.getFirstHeader(name).getValue() : "",
        content);
    // At the content's end the connection has gone back to the pool, and this does nothing.
    scope.execRuntime.discardEndpoint();
    response.setEntity(null);
  }

  static Optional<Download> download(HttpContext context) {
    return Optional.ofNullable(
        (Download)
            (context.getAttribute(Exchange.class.getName()) instanceof Exchange exchange
                ? exchange.getProperty(Download.NAME)
                : context.getAttribute(Download.NAME)));
  }

  private byte[] read(HttpEntity entity, ExecChain.Scope scope) throws IOException {
    if (entity.getContentLength() > mostBytes) {
      throw AnswerMemory.tooLarge(mostBytes);
    }
    InputStream content = entity.getContent();
    byte[] bytes =
        AnswerMemory.read(
            content,
            mostBytes,
            Optional.ofNullable(
                (Exchange) scope.clientContext.getAttribute(Exchange.class.getName())));
    content.close();
    // Valid UTF-8 goes before whatever the answer declares.
    return encoding.map(charset -> new String(bytes, charset).getBytes(UTF_8)).orElse(bytes);
  }

  static Optional<Deadline> deadline(ExecChain.Scope scope) {
    return scope.clientContext.getAttribute(Exchange.class.getName()) instanceof Exchange exchange
        ? Optional.ofNullable(exchange.getProperty(Fetch.PROPERTY, Fetch.class))
            .map(Fetch::deadline)
            .or(() -> Optional.ofNullable((Deadline) exchange.getProperty(Clients.DEADLINE)))
        : Optional.ofNullable((Deadline) scope.clientContext.getAttribute(Clients.DEADLINE));
  }
}
