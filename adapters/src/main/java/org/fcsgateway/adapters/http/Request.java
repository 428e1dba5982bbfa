package org.fcsgateway.adapters.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.http.HttpMethods;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.http.client.Download;
import org.jspecify.annotations.Nullable;

/** One HTTP request, for whichever node of a service has its turn. Each method gives a new one. */
public final class Request {
  /** For a search that cannot have a candidate, and so needs no call. */
  public static final Request NONE = new Request(node -> "");

  private static final int LONGEST_GET = 4000;

  private final Function<URI, String> address;
  private byte @Nullable [] body;
  private Map<String, Object> headers = Map.of();
  private Map<String, Object> properties = Map.of();
  private boolean isLikeASearch;
  private boolean isOneOfMany;
  private @Nullable Object note;
  private @Nullable Download download;
  private boolean isHead;

  private Request(Function<URI, String> address) {
    this.address = address;
  }

  private Request copy(Function<URI, String> other) {
    Request copy = new Request(other);
    copy.body = body;
    copy.headers = headers;
    copy.properties = properties;
    copy.isLikeASearch = isLikeASearch;
    copy.isOneOfMany = isOneOfMany;
    copy.note = note;
    copy.download = download;
    copy.isHead = isHead;
    return copy;
  }

  /** A GET of a path below the node's address. */
  public static Request below(String path) {
    return new Request(node -> Addresses.below(node, path).toString());
  }

  /** A GET of a whole address, whose values are encoded. */
  public static Request to(Object address) {
    return new Request(node -> address.toString());
  }

  /** A GET of an address that follows from the node's. */
  public static Request near(UnaryOperator<URI> address) {
    return new Request(node -> address.apply(node).toString());
  }

  /** One that a centre's route makes itself, from a body and the exchange's properties. */
  public static Request byOwnRoute(String query, Map<String, Object> properties) {
    Request request = NONE.noting(query);
    request.properties = properties;
    return request;
  }

  /** With further encoded parameters in its address. */
  public Request with(String form) {
    return copy(node -> Addresses.with(address.apply(node), form));
  }

  public Request with(Map<String, ?> parameters) {
    return with(Addresses.form(parameters));
  }

  /** Sends a form by GET, or by POST if it is too long for the addresses that most servers take. */
  public Request submit(String form) {
    return form.length() > LONGEST_GET ? postForm(form) : with(form);
  }

  public Request postForm(String form) {
    return post("application/x-www-form-urlencoded", form);
  }

  public Request postJson(String json) {
    return post("application/json", json);
  }

  public Request postXml(String xml) {
    return post("text/xml", xml);
  }

  private Request post(String type, String text) {
    Request post = headers(Map.of(Exchange.CONTENT_TYPE, type + "; charset=UTF-8"));
    post.body = text.getBytes(UTF_8);
    return post;
  }

  public Request acceptingJson() {
    return headers(Map.of("Accept", "application/json"));
  }

  public Request headers(Map<String, String> further) {
    Request copy = copy(address);
    copy.headers = new HashMap<>(headers);
    copy.headers.putAll(further);
    return copy;
  }

  /** With what the reading of its answer needs to know. {@link Call#note} gives that back. */
  public Request noting(Object known) {
    Request copy = copy(address);
    copy.note = known;
    return copy;
  }

  /** A look-up that goes wherever a centre's route sends the searches. */
  public Request likeASearch() {
    Request copy = copy(address);
    copy.isLikeASearch = true;
    return copy;
  }

  /** A look-up that waits for the rate limit, however low that is. */
  public Request oneOfMany() {
    Request copy = copy(address);
    copy.isOneOfMany = true;
    return copy;
  }

  /** One whose content goes to a download, and not into its answer. */
  public Request into(Download taker) {
    Request copy = copy(address);
    copy.download = taker;
    return copy;
  }

  /** One that asks for the headers alone. */
  public Request head() {
    Request copy = copy(address);
    copy.isHead = true;
    return copy;
  }

  @Nullable Download download() {
    return download;
  }

  boolean isOneOfMany() {
    return isOneOfMany;
  }

  public boolean isPost() {
    return body != null;
  }

  boolean isLikeASearch() {
    return isLikeASearch;
  }

  @SuppressWarnings("ReferenceEquality") // No request for a service can pass for this one.
  boolean isNone() {
    return this == NONE;
  }

  @Nullable Object note() {
    return note;
  }

  String address(URI node) {
    return address.apply(node);
  }

  /** Makes it the next HTTP call of a route. */
  void writeTo(Exchange exchange, URI node) {
    Message message = exchange.getMessage();
    if (!properties.isEmpty()) {
      properties.forEach(exchange::setProperty);
      message.setBody(note);
      return;
    }
    message.setHeader(Exchange.HTTP_URI, address(node));
    // Given a string, Camel would search all its type converters with each call.
    message.setHeader(Exchange.HTTP_METHOD, method());
    headers.forEach(message::setHeader);
    message.setBody(body);
  }

  /** For the HTTP client itself. */
  ClassicHttpRequest toClassic(URI node) {
    HttpUriRequestBase request = new HttpUriRequestBase(method().name(), URI.create(address(node)));
    headers.forEach(request::setHeader);
    if (body != null) {
      request.setEntity(new ByteArrayEntity(body, null));
    }
    return request;
  }

  private HttpMethods method() {
    return isPost() ? HttpMethods.POST : isHead ? HttpMethods.HEAD : HttpMethods.GET;
  }
}
