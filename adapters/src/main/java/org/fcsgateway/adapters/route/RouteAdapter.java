package org.fcsgateway.adapters.route;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.PagedBackend;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.Decoding;
import org.fcsgateway.core.xml.Stylesheet;

/** Sets up backends that consist of a centre's own files. */
public final class RouteAdapter implements Adapter {
  static final Key<URI> URL =
      Key.optional(
          "url",
          Shapes.HTTP_URL,
          "The service's address: the route's property url, and the host that gets the credentials.");

  private static final Key<Path> ROUTE =
      Key.required("route", Shapes.FILE, "A Camel YAML file with a route from direct:call.");
  private static final Key<Path> XSLT =
      Key.required(
          "xslt", Shapes.FILE, "A stylesheet that reads the route's answer in the mode g:answer.");
  private static final Pattern USES_PAGE =
      Pattern.compile("(?m)^[^#\\n]*exchangeProperty\\W+page\\b");
  private static final Pattern QUERY_IN_URI =
      Pattern.compile(
          "(?m)^[^#\\n]*\\btoD:\\s*(\\{?\\s*uri:)?.*exchangeProperty\\W+(query|urlQuery|jsonQuery)");
  private static final Pattern RENDERS =
      Pattern.compile(":(import|include)\\s|clarin.eu/fcs/resource");

  @Override
  public String type() {
    return "route";
  }

  @Override
  public List<Key<?>> keys() {
    List<Key<?>> own = List.of(ROUTE, XSLT, URL, Syntax.KEY);
    return Stream.of(own, PagedBackend.KEYS).flatMap(List::stream).toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.BACKEND;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    Section section = settings.section();
    if (!section.has(URL)
        && Http.KEYS.stream()
            .anyMatch(
                key ->
                    section.has(key)
                        && !key.name().matches("proxy|encoding|certificate-authority"))) {
      section
          .place()
          .reject("has credentials, so it needs \"url\" to say which host may get them.");
    }
    if (!section.has(PagedBackend.PAGE_SIZE) && mentions(section, ROUTE, USES_PAGE)) {
      section
          .place(ROUTE)
          .reject("uses the property page. Add \"page-size\" to say how many records a page has.");
    }
    if (mentions(section, ROUTE, QUERY_IN_URI)) {
      section
          .place(ROUTE)
          .reject(
              "puts the query into the address of a toD, where Camel would interpret it or encode it again. Set the header CamelHttpUri to that address, and call \"to: http://backend\".");
    }
    if (!mentions(section, XSLT, RENDERS)) {
      section
          .place(XSLT)
          .reject(
              "cannot write FCS records. Start it with <xsl:import href=\"gateway:route.xsl\"/>.");
    }
    if (!readsAnswers(settings.stylesheet())) {
      section
          .place(XSLT)
          .reject(
              "needs a template in the mode g:answer, with xmlns:g=\""
                  + Stylesheet.NAMESPACE
                  + "\", that gives an <answer>.");
    }
    return Optional.of(new RouteBackend(settings));
  }

  private static boolean mentions(Section section, Key<Path> file, Pattern pattern) {
    try {
      return pattern.matcher(Decoding.file(Files.readAllBytes(section.get(file)))).find();
    } catch (IOException e) {
      section.place(file).reject("cannot be read: " + BackendFailure.describe(e));
      return false;
    }
  }

  /** Saxon refuses a mode that no template names, even with nothing to apply it to. */
  private static boolean readsAnswers(Stylesheet stylesheet) {
    try {
      stylesheet.apply(Answers.MODE, new XdmValue(List.<XdmNode>of()));
      return true;
    } catch (BackendFailure e) {
      return false;
    }
  }
}
