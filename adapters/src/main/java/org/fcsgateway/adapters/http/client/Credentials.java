package org.fcsgateway.adapters.http.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hc.core5.http.EntityDetails;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpRequestInterceptor;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;

/** Adds the configured password and headers to each request that goes to the configured service. */
public final class Credentials implements HttpRequestInterceptor {
  public static final Key<String> USER =
      Key.optional("user", Shapes.TEXT, "The user for HTTP Basic authentication.");
  public static final Key<String> PASSWORD =
      Key.optional(
          "password",
          Shapes.ANY_TEXT,
          "The password for HTTP Basic authentication, best as ${VARIABLE}.");
  public static final Key<Map<String, String>> HEADERS =
      Key.optional(
          "headers", Shapes.mapOf(Shapes.TEXT), "Headers for each request, such as an API key.");

  private final List<URI> services;
  private final Map<String, String> headers = new LinkedHashMap<>();

  Credentials(Section section, List<URI> services, Map<String, String> further) {
    this.services = services;
    headers.putAll(further);
    section
        .find(USER)
        .ifPresent(
            user ->
                headers.put(
                    "Authorization",
                    "Basic "
                        + Base64.getEncoder()
                            .encodeToString(
                                (user + ":" + section.find(PASSWORD).orElse("")).getBytes(UTF_8))));
    if (section.has(PASSWORD) && !section.has(USER)) {
      section.place(PASSWORD).reject("needs \"user\" beside it.");
    }
    if (services.stream()
        .anyMatch(service -> String.valueOf(service.getRawAuthority()).contains("@"))) {
      section.place().reject("has a user in its address. Give \"user\" and \"password\" instead.");
    }
    section
        .find(HEADERS)
        .orElse(Map.of())
        .forEach(
            (name, value) -> {
              if (!name.matches("[-\\w.]+") || value.chars().anyMatch(c -> c < ' ' || c > 0xFF)) {
                section
                    .place(HEADERS)
                    .reject(
                        "cannot send \""
                            + name
                            + "\". A header is one line of Latin letters, with no space or colon in its name.");
              }
              headers.put(name, value);
            });
  }

  @Override
  public void process(HttpRequest request, EntityDetails entity, HttpContext context) {
    if (!headers.isEmpty()
        && Bounds.download(context).filter(Download::isAnonymous).isEmpty()
        && services.stream()
            .anyMatch(
                service ->
                    Addresses.isSameService(
                        service,
                        URI.create(request.getScheme() + "://" + request.getAuthority())))) {
      headers.forEach(request::setHeader);
    }
  }
}
