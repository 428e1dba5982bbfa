package org.fcsgateway.server.routing;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.apache.camel.model.ProcessDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.support.AsyncProcessorConverterHelper;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Decoding;
import org.jspecify.annotations.Nullable;

/**
 * Records each step of the routes with its time, and what goes into and comes out of the calls and
 * the stylesheet.
 */
public final class Trace {
  private static final int LONGEST = 4000;
  private static final int MOST_ROWS = 10;

  private final List<CharSequence> lines = Collections.synchronizedList(new ArrayList<>());

  /** What has happened so far. */
  public String text() {
    return String.join("\n", lines);
  }

  /** Forgets it. */
  public void clear() {
    lines.clear();
  }

  /** Adds what a backend has to say about a step. */
  public void note(String backend, String title, String content) {
    lines.add(block(backend, title, content));
  }

  InterceptStrategy of(String backend, UnaryOperator<String> withoutSecrets) {
    return (camel, definition, step, next) -> {
      String label =
          definition instanceof ToDefinition to
              ? to.getEndpointUri()
              : definition instanceof ProcessDefinition process
                  ? requireNonNullElse(process.getRef(), "match and count")
                  : "";
      boolean isCall = label.equals("direct:call");
      boolean renders = label.startsWith("saxon:");
      if (!isCall && !renders && !(definition instanceof ProcessDefinition)) {
        return step;
      }
      return AsyncProcessorConverterHelper.convert(
          exchange -> {
            if (isCall || renders) {
              lines.add(
                  block(
                      backend,
                      isCall ? "native query" : "input of the stylesheet",
                      request(exchange.getMessage(), withoutSecrets)));
            }
            long start = System.nanoTime();
            step.process(exchange);
            lines.add(
                String.format(
                    Locale.ROOT,
                    "[%s] %s: %.1f ms",
                    backend,
                    isCall ? "call" : renders ? "stylesheet" : label,
                    (System.nanoTime() - start) / 1e6));
            if (exchange.getException() != null) {
              lines.add(
                  block(
                      backend,
                      "failure",
                      withoutSecrets.apply(BackendFailure.describe(exchange.getException()))));
            } else if (isCall || renders) {
              answer(
                  block(backend, isCall ? "native answer" : "output of the stylesheet", ""),
                  exchange.getMessage(),
                  withoutSecrets);
            }
          });
    };
  }

  /**
   * Of the headers only Camel's own are shown, since a centre's route may set others to secrets.
   */
  private static String request(Message message, UnaryOperator<String> withoutSecrets) {
    return Stream.concat(
            message.getHeaders().entrySet().stream()
                .filter(header -> header.getKey().matches("Camel.*(Uri|Query|Parameters)"))
                .map(
                    header ->
                        BackendFailure.withoutSecrets(text(header.getValue(), withoutSecrets))),
            Stream.ofNullable(message.getBody()).map(body -> text(body, withoutSecrets)))
        .collect(joining("\n"));
  }

  /** A stream can be read only once, so its first items are noted as they pass. */
  private void answer(StringBuilder block, Message message, UnaryOperator<String> withoutSecrets) {
    lines.add(block);
    if (!(message.getBody() instanceof Iterator<?> items)) {
      if (message.getBody() instanceof InputStream) {
        message.setBody(message.getBody(byte[].class));
      }
      block.append(indented(text(message.getBody(), withoutSecrets)));
      return;
    }
    message.setBody(
        new Iterator<Object>() {
          private int read;

          @Override
          public boolean hasNext() {
            return items.hasNext();
          }

          @Override
          public Object next() {
            Object item = items.next();
            if (read++ <= MOST_ROWS) {
              block.append(indented(read > MOST_ROWS ? "…" : text(item, withoutSecrets)));
            }
            return item;
          }
        });
  }

  private static StringBuilder block(String backend, String title, String content) {
    return new StringBuilder("[" + backend + "] " + title + ":" + indented(content));
  }

  private static String indented(String text) {
    return text.lines().map(line -> "\n    " + line).collect(joining());
  }

  private static String text(@Nullable Object value, UnaryOperator<String> withoutSecrets) {
    String text =
        withoutSecrets.apply(
            value instanceof byte[] bytes
                ? Decoding.file(bytes)
                : value instanceof SaxonComponent.Records records
                    ? String.join("\n", records.elements())
                    : String.valueOf(value));
    return text.length() <= LONGEST
        ? text
        : text.substring(0, LONGEST) + "… (" + text.length() + " characters)";
  }
}
