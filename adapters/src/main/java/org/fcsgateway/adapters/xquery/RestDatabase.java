package org.fcsgateway.adapters.xquery;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.xml.Elements;

/** One collection or database on its server. */
final class RestDatabase {
  /** Each server runs one of the two, and so need not list its documents. */
  private static final String WHICH_SERVER =
      Addresses.form(
          new TreeMap<>(
              Map.of(
                  "_query",
                  "1",
                  "query",
                  "<database xmlns='" + ServerDialect.BASEX.namespace() + "'/>")));

  private final Http http;
  private final URI address;
  private final Fact<ServerDialect> known = new Fact<>(Learnt.LONG);

  RestDatabase(Http http, URI address) {
    this.http = http;
    this.address = address;
  }

  URI address() {
    return address;
  }

  ServerDialect dialect(Deadline deadline) {
    return known.get(
        () -> {
          HttpAnswer answer =
              http.ask(Request.to(address).with(WHICH_SERVER), deadline).successful();
          return ServerDialect.of(answer.xml())
              .orElseThrow(
                  () -> answer.failure("it is the REST interface of neither eXist-db nor BaseX"));
        });
  }

  Request request(XQueryScript script, String body, Deadline deadline) {
    return Request.to(address)
        .postXml(dialect(deadline).request(script, body, deadline.remaining().toSeconds() + 1));
  }

  /** Runs a query beside the searches. */
  HttpAnswer post(XQueryScript script, String body, Deadline deadline) {
    return http.ask(request(script, body, deadline), deadline);
  }

  /** The same, giving the string of each item in its result. */
  List<String> strings(XQueryScript script, String expression, Deadline deadline) {
    return strings(post(script, listing(expression), deadline));
  }

  static String listing(String expression) {
    return "let $items := ("
        + expression
        + ")\nreturn <page>{for $item in $items return <item>{string($item)}</item>}</page>";
  }

  static List<String> strings(HttpAnswer answer) {
    return Elements.at(page(answer), "item").stream().map(XdmNode::getStringValue).toList();
  }

  /** Each query gives one {@code page}, so that an answer which breaks off is not well-formed. */
  static XdmNode page(HttpAnswer answer) {
    XdmNode root = answer.successful().xml();
    List<XdmNode> pages =
        ServerDialect.of(root).isPresent() ? Elements.at(root, "*") : List.of(root);
    if (pages.size() != 1 || !Elements.name(pages.get(0)).equals("page")) {
      throw answer.failure("its answer is not the query's result");
    }
    return pages.get(0);
  }
}
