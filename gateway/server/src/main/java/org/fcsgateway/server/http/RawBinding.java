package org.fcsgateway.server.http;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.http.common.DefaultHttpBinding;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps HTTP and Camel's message apart. The default binding turns parameters into headers and sends
 * those back, and loses parameters that are not UTF-8.
 */
final class RawBinding extends DefaultHttpBinding {
  static final Answer FAILURE = Answer.text(500, "The gateway failed. Its log gives the cause.");

  private static final Logger LOG = LoggerFactory.getLogger(RawBinding.class);

  @Override
  public void readRequest(HttpServletRequest request, Message message) {
    message.setHeader(Exchange.HTTP_PATH, ""); // Camel's servlet reads this one.
    message.setBody(request);
  }

  @Override
  public void writeResponse(Exchange exchange, HttpServletResponse response) {
    Answer answer = exchange.getMessage().getBody() instanceof Answer given ? given : FAILURE;
    // An export may have been sent while it was made.
    if (!response.isCommitted()) {
      write(answer, response);
    }
  }

  static void writeHead(Answer answer, HttpServletResponse response) {
    response.setStatus(answer.status());
    response.setContentType(answer.type());
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Vary", "Accept-Encoding, Origin");
    answer.headers().forEach(response::setHeader);
  }

  static void write(Answer answer, HttpServletResponse response) {
    writeHead(answer, response);
    response.setContentLength(answer.body().length);
    try {
      response.getOutputStream().write(answer.body());
    } catch (IOException e) {
      LOG.debug("The client left before its answer", e);
    }
  }

  /**
   * Camel asks for the body's type before any binding runs, and Jetty then fails on such a name.
   */
  static void refuseUnknownCharset(
      ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    try {
      request.getContentType();
    } catch (IllegalArgumentException e) {
      write(
          Answer.text(415, "The charset in Content-Type is unknown. Use UTF-8.")
              .with("Connection", "close"),
          (HttpServletResponse) response);
      return;
    }
    chain.doFilter(request, response);
  }
}
