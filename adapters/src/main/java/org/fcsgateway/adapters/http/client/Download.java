package org.fcsgateway.adapters.http.client;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.UnaryOperator;

/**
 * Takes the content of a successful answer as it comes, so that no limit on an answer's size holds.
 */
public interface Download {
  /** The exchange property, or the attribute of a call outside any route. */
  String NAME = "FcsGatewayDownload";

  /**
   * It need not read to the end.
   *
   * @param headers gives one by its name, or the empty string
   */
  void take(int status, UnaryOperator<String> headers, InputStream content) throws IOException;

  /** Whether the call goes without the configured login and headers. */
  boolean isAnonymous();
}
