package org.fcsgateway.adapters.http;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmNode;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.fcsgateway.adapters.http.client.Encodings;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.xml.XmlParser;

/**
 * A service's whole answer, decoded. Each way of reading it fails with a cause for the log.
 *
 * @param headers by their names in any case
 */
public record HttpAnswer(int status, String text, Map<String, Object> headers) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final Pattern HTML =
      Pattern.compile(
          "(?is)\\s*(<\\?xml[^>]*>\\s*)?(<!--.*?-->\\s*)?<(!doctype html|html|head|body|title|h1|br)\\b");

  public HttpAnswer(int status, String text) {
    this(status, text, Map.of());
  }

  /** What the route's call gave. A call that was not HTTP counts as having status 200. */
  static HttpAnswer of(Exchange exchange) {
    Message message = exchange.getMessage();
    int status = message.getHeader(Exchange.HTTP_RESPONSE_CODE, 200, Integer.class);
    Object given = message.getBody();
    if (given instanceof String text) {
      return new HttpAnswer(status, text, message.getHeaders());
    }
    if (given instanceof Map || given instanceof List) {
      return new HttpAnswer(200, JSON.valueToTree(given).toString(), message.getHeaders());
    }
    byte[] body = requireNonNullElse(message.getBody(byte[].class), new byte[0]);
    message.setBody(null);
    return of(status, body, message.getHeaders());
  }

  static HttpAnswer of(ClassicHttpResponse response) throws IOException {
    Map<String, Object> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Header header : response.getHeaders()) {
      headers.merge(
          header.getName(), header.getValue(), (earlier, later) -> earlier + ", " + later);
    }
    byte[] body =
        response.getEntity() == null ? new byte[0] : EntityUtils.toByteArray(response.getEntity());
    return of(response.getCode(), body, headers);
  }

  private static HttpAnswer of(int status, byte[] body, Map<String, Object> headers) {
    String type = String.valueOf(headers.getOrDefault(Exchange.CONTENT_TYPE, ""));
    return new HttpAnswer(status, Encodings.decode(body, type), headers);
  }

  /** The values of a header that was sent several times are joined by commas. */
  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name))
        .map(
            value ->
                value instanceof List<?> all
                    ? all.stream().map(String::valueOf).collect(joining(", "))
                    : value.toString());
  }

  public boolean isSuccess() {
    return status == 200 || status == 203;
  }

  /** This answer, unless its status is an error or it is empty. */
  public HttpAnswer successful() {
    if (!isSuccess() || text.isBlank()) {
      throw failure(isSuccess() ? "its answer is empty" : "it answers HTTP " + status);
    }
    return this;
  }

  /** The root element, whatever the status. */
  public XdmNode xml() {
    checkNotHtml();
    try {
      return XmlParser.parse(XmlRepair.mend(text));
    } catch (BackendFailure e) {
      successful();
      throw new BackendFailure(
          "its answer ends in \"" + text.substring(Math.max(0, text.length() - 120)) + "\"", e);
    }
  }

  /** The JSON value, whatever the status. */
  public JsonNode json() {
    checkNotHtml();
    try {
      JsonNode json = JSON.readTree(text);
      if (!json.isContainerNode()) {
        throw successful().failure("its answer is no JSON object");
      }
      return json;
    } catch (JsonProcessingException e) {
      throw successful()
          .failure("its JSON is malformed or cut off (" + e.getOriginalMessage() + ")");
    }
  }

  private void checkNotHtml() {
    if (HTML.matcher(text).region(0, Math.min(text.length(), 1000)).lookingAt()) {
      throw failure("it answers with an HTML page, HTTP " + status);
    }
  }

  /**
   * A failure that quotes the start of the answer, unless that refuses a login and so may repeat
   * it.
   */
  public BackendFailure failure(String cause) {
    if (status == 401 || status == 403 || status == 407) {
      return new BackendFailure(cause + ". Check the credentials");
    }
    String start =
        Characters.squeeze(
            text.substring(0, Math.min(text.length(), 4000)).replaceAll("<[^<>]*>", " "));
    return new BackendFailure(
        start.isEmpty()
            ? cause
            : cause + ": \"" + start.substring(0, Math.min(start.length(), 200)) + "\"");
  }
}
