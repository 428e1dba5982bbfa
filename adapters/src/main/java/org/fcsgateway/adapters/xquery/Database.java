package org.fcsgateway.adapters.xquery;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.xml.Elements;
import org.jspecify.annotations.Nullable;

/** One collection or database on its server. */
final class Database {
  /** Each server runs one of the two, and so need not list its documents. */
  private static final String WHICH_SERVER =
      Http.form(
          new TreeMap<>(
              Map.of(
                  "_query",
                  "1",
                  "query",
                  "<database xmlns='" + Dialect.BASEX.namespace() + "'/>")));

  private final Http http;
  private final URI address;
  private volatile @Nullable Dialect known;

  Database(Http http, URI address) {
    this.http = http;
    this.address = address;
  }

  URI address() {
    return address;
  }

  Dialect dialect(Deadline deadline) {
    Dialect dialect = known;
    if (dialect == null) {
      HttpAnswer answer = http.fetch(Http.address(address, WHICH_SERVER), deadline).successful();
      dialect =
          Dialect.of(answer.xml())
              .orElseThrow(
                  () -> answer.failure("it is the REST interface of neither eXist-db nor BaseX"));
      known = dialect;
    }
    return dialect;
  }

  /** The document to post for a query. */
  String request(Script script, String body, Deadline deadline) {
    return dialect(deadline).request(script, body, deadline.remaining().toSeconds() + 1);
  }

  /** Runs a query outside the route. */
  HttpAnswer post(Script script, String body, Deadline deadline) {
    return http.postXml(address, Map.of(), request(script, body, deadline), deadline);
  }

  /** Runs a query outside the route, and gives the string of each item in its result. */
  List<String> strings(Script script, String expression, Deadline deadline) {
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
    List<XdmNode> pages = Dialect.of(root).isPresent() ? Elements.at(root, "*") : List.of(root);
    if (pages.size() != 1 || !Elements.name(pages.get(0)).equals("page")) {
      throw answer.failure("its answer is not the query's result");
    }
    return pages.get(0);
  }
}
