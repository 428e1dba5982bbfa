package org.fcsgateway.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;

/** An HTTP response. Nothing of the request finds its way into one by itself. */
@SuppressWarnings("ArrayRecordComponent") // Bodies are large, and are never compared or changed.
record Answer(int status, String type, byte[] body, Map<String, String> headers) {
  static Answer xml(byte[] document) {
    return new Answer(200, "application/xml;charset=utf-8", document, Map.of());
  }

  static Answer text(int status, String message) {
    return new Answer(
        status, "text/plain;charset=utf-8", (message + "\n").getBytes(UTF_8), Map.of());
  }

  Answer with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Answer(status, type, body, more);
  }
}
