package org.fcsgateway.core.xml;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.lib.ResourceRequest;
import net.sf.saxon.s9api.Destination;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.s9api.XmlProcessingError;
import net.sf.saxon.s9api.Xslt30Transformer;
import net.sf.saxon.s9api.XsltCompiler;
import net.sf.saxon.s9api.XsltExecutable;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.jspecify.annotations.Nullable;

/** A stylesheet, compiled once. It can import a built-in one as {@code gateway:NAME.xsl}. */
public final class Stylesheet {
  /** The namespace of the modes and functions that stylesheets share with the gateway. */
  public static final String NAMESPACE = "urn:fcs-gateway";

  private static final String SCHEME = "gateway:";
  private static final String DEFAULT = "library.xsl";
  private static final Map<String, Stylesheet> BUILT_IN = new ConcurrentHashMap<>();

  private final XsltExecutable executable;

  private Stylesheet(XsltExecutable executable) {
    this.executable = executable;
  }

  /**
   * A file of the project's {@code xslt} folder. A type that has none there has the default one.
   */
  public static Stylesheet builtIn(String name) {
    return BUILT_IN.computeIfAbsent(
        exists(name) ? name : DEFAULT, own -> compile(requireNonNull(bundled(own)), any -> true));
  }

  private static boolean exists(String name) {
    return Stylesheet.class.getResource("/xslt/" + name) != null;
  }

  /** A centre's own file. Throws an IllegalArgumentException that lists its errors. */
  public static Stylesheet of(Path file) {
    return of(file, any -> true);
  }

  /** The same, where {@code gateway:TYPE.xsl} must name one of the types. */
  public static Stylesheet of(Path file, Predicate<String> isType) {
    return compile(new StreamSource(file.toFile()), isType);
  }

  private static Stylesheet compile(Source source, Predicate<String> isType) {
    XsltCompiler compiler = Saxon.PROCESSOR.newXsltCompiler();
    List<XmlProcessingError> errors = new ArrayList<>();
    compiler.setErrorList(errors);
    compiler.setResourceResolver(request -> resolve(request, isType));
    try {
      return new Stylesheet(compiler.compile(source));
    } catch (SaxonApiException e) {
      String list =
          errors.stream()
              .filter(error -> !error.isWarning())
              .map(
                  error ->
                      "line " + error.getLocation().getLineNumber() + ": " + error.getMessage())
              .collect(joining("; "));
      throw new IllegalArgumentException(list.isEmpty() ? e.getMessage() : list, e);
    }
  }

  private static @Nullable Source resolve(ResourceRequest request, Predicate<String> isType) {
    String uri = String.valueOf(request.uri);
    if (!uri.startsWith(SCHEME)) {
      return null;
    }
    String name = uri.substring(SCHEME.length());
    return bundled(!exists(name) && isType.test(name.replaceFirst("\\.xsl$", "")) ? DEFAULT : name);
  }

  private static @Nullable Source bundled(String name) {
    URL url = Stylesheet.class.getResource("/xslt/" + name);
    return url == null ? null : new StreamSource(url.toString());
  }

  /** Applies the unnamed mode to a tree. */
  public void transform(XdmNode input, Destination output) {
    try {
      Xslt30Transformer transformer = executable.load30();
      transformer.setGlobalContextItem(input);
      transformer.applyTemplates(input, output);
    } catch (SaxonApiException e) {
      throw failure(e);
    }
  }

  /** Takes in a document, and sends what the unnamed mode makes of it on to an output. */
  public Destination before(Destination output) {
    return executable.load30().asDocumentDestination(output);
  }

  /**
   * Applies a mode in the gateway's namespace to some items, and gives what the templates return.
   */
  public XdmValue apply(String mode, XdmValue input) {
    try {
      Xslt30Transformer transformer = executable.load30();
      transformer.setInitialMode(new QName(NAMESPACE, mode));
      return transformer.applyTemplates(input);
    } catch (SaxonApiException e) {
      throw failure(e);
    }
  }

  private static BackendFailure failure(SaxonApiException e) {
    return new BackendFailure(
        "the stylesheet failed at " + e.getSystemId() + ":" + e.getLineNumber(), e);
  }
}
