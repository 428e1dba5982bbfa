package org.fcsgateway.adapters.records;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.UnprefixedElementMatchingPolicy;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathExecutable;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.xml.Saxon;

/** An XPath into a record. Names match in any namespace, so no prefix has to be declared. */
public final class RecordPath {
  public static final Shape<RecordPath> SHAPE = Shapes.TEXT.then(RecordPath::compile);

  /** A string literal, which stays, or the prefix of a name that is no axis, function or type. */
  private static final Pattern PREFIX =
      Pattern.compile(
          "('[^']*'|\"[^\"]*\")|(?<![-\\w.$])(?!xs:)[A-Za-z_][-\\w.]*:(\\*|[\\p{L}_][-\\p{L}\\w.]*+(?!\\s*\\())");

  /** A string literal, which stays, or two slashes that start a path. */
  private static final Pattern FROM_THE_ROOT =
      Pattern.compile("('[^']*'|\"[^\"]*\")|((?:^|[(\\[|,])\\s*)//");

  private final XPathExecutable path;

  private final XPathExecutable relative;

  private RecordPath(XPathExecutable path, XPathExecutable relative) {
    this.relative = relative;
    this.path = path;
  }

  private static Optional<RecordPath> compile(String source, Place place) {
    try {
      return Optional.of(of(source));
    } catch (IllegalArgumentException e) {
      return place.reject("must be an XPath, such as //abstract. " + e.getMessage());
    }
  }

  /** Throws an IllegalArgumentException that says what is wrong with it. */
  public static RecordPath of(String source) {
    XPathCompiler compiler = Saxon.PROCESSOR.newXPathCompiler();
    compiler.setUnprefixedElementMatchingPolicy(UnprefixedElementMatchingPolicy.ANY_NAMESPACE);
    String local =
        PREFIX
            .matcher(source)
            .replaceAll(
                name -> name.group(1) != null ? "$1" : name.group(2).equals("*") ? "*" : "*:$2");
    try {
      XPathExecutable path = compiler.compile(local);
      String relative =
          FROM_THE_ROOT.matcher(local).replaceAll(found -> found.group(1) != null ? "$1" : "$2.//");
      return new RecordPath(path, relative.equals(local) ? path : compiler.compile(relative));
    } catch (SaxonApiException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** What the path finds from the record's root element, or else from the document around that. */
  public List<XdmItem> select(XdmNode document) {
    List<XdmItem> found = from(document.getOutermostElement(), path);
    return found.isEmpty() ? from(document, path) : found;
  }

  /**
   * What the path finds from an element of a whole answer. In a record, {@code //title} means that
   * record's own. From the root, the path may name the root or leave it out.
   */
  public List<XdmItem> within(XdmNode element) {
    XdmNode parent = element.getParent();
    if (parent != null && parent.getNodeKind() == XdmNodeKind.DOCUMENT) {
      return select(parent);
    }
    return from(element, relative);
  }

  private static List<XdmItem> from(XdmNode context, XPathExecutable path) {
    try {
      XPathSelector selector = path.load();
      selector.setContextItem(context);
      return selector.evaluate().stream().map(XdmItem.class::cast).toList();
    } catch (SaxonApiException e) {
      throw new BackendFailure("an XPath of the configuration fails on a record", e);
    }
  }
}
