package org.fcsgateway.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;

/** The baseline: a camel-jetty route that sends one file. Takes the port and the file. */
public final class BareRoute {
  private BareRoute() {}

  public static void main(String[] arguments) throws Exception {
    byte[] body = Files.readAllBytes(Path.of(arguments[1]));
    DefaultCamelContext camel = new DefaultCamelContext();
    RouteBuilder.addRoutes(
        camel,
        routes ->
            routes
                .from("jetty:http://127.0.0.1:" + arguments[0] + "/fcs")
                .process(
                    exchange -> {
                      exchange.getMessage().removeHeaders("*");
                      exchange
                          .getMessage()
                          .setHeader(Exchange.CONTENT_TYPE, "application/xml;charset=utf-8");
                      exchange.getMessage().setHeader(Exchange.HTTP_CHUNKED, false);
                      exchange.getMessage().setBody(body);
                    }));
    camel.start();
    Thread.currentThread().join();
  }
}
