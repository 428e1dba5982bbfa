package org.fcsgateway.tests.sru;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.StandIn;

/** Lets only SOAP 1.1 through to a service, and refuses GET and forms. */
final class SoapOnly {
  private SoapOnly() {}

  static boolean isSoap(StandIn.Request request) {
    return request.http().getRequestMethod().equals("POST")
        && request.http().getRequestHeaders().containsKey("SOAPAction")
        && String.valueOf(request.http().getRequestHeaders().getFirst("Content-Type"))
            .startsWith("text/xml")
        && request.body().contains("http://schemas.xmlsoap.org/soap/envelope/")
        && request.parameters().isEmpty();
  }

  static StandIn.Behaviour before(String service) {
    return request -> {
      if (!isSoap(request)) {
        request.send(405, "text/plain", "Only SOAP".getBytes(UTF_8));
        return;
      }
      HttpResponse<String> answer =
          Client.send(
              HttpRequest.newBuilder(URI.create(service))
                  .header("Content-Type", "text/xml")
                  .POST(HttpRequest.BodyPublishers.ofString(request.body())));
      request.send(answer.statusCode(), "text/xml", answer.body().getBytes(UTF_8));
    };
  }
}
