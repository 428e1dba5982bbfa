package org.fcsgateway.adapters.sru;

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
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.xml.Saxon;

/** An XPath into a record. Names match in any namespace, so no prefix has to be declared. */
final class RecordPath {
  static final Shape<RecordPath> SHAPE = Shapes.TEXT.then(RecordPath::compile);

  /** A string literal, which stays, or the prefix of a name that is no axis, function or type. */
  private static final Pattern PREFIX =
      Pattern.compile(
          "('[^']*'|\"[^\"]*\")|(?<![-\\w.$])(?!xs:)[A-Za-z_][-\\w.]*:(\\*|[\\p{L}_][-\\p{L}\\w.]*+(?!\\s*\\())");

  private final XPathExecutable path;

  private RecordPath(XPathExecutable path) {
    this.path = path;
  }

  private static Optional<RecordPath> compile(String source, Place place) {
    XPathCompiler compiler = Saxon.PROCESSOR.newXPathCompiler();
    compiler.setUnprefixedElementMatchingPolicy(UnprefixedElementMatchingPolicy.ANY_NAMESPACE);
    String local =
        PREFIX
            .matcher(source)
            .replaceAll(
                name -> name.group(1) != null ? "$1" : name.group(2).equals("*") ? "*" : "*:$2");
    try {
      return Optional.of(new RecordPath(compiler.compile(local)));
    } catch (SaxonApiException e) {
      return place.reject("must be an XPath, such as //abstract. " + e.getMessage());
    }
  }

  /** What the path finds from the record's root element, or else from the document around that. */
  List<XdmItem> select(XdmNode document) {
    List<XdmItem> found = from(document.getOutermostElement());
    return found.isEmpty() ? from(document) : found;
  }

  private List<XdmItem> from(XdmNode context) {
    try {
      XPathSelector selector = path.load();
      selector.setContextItem(context);
      return selector.evaluate().stream().map(XdmItem.class::cast).toList();
    } catch (SaxonApiException e) {
      throw new BackendFailure("an XPath of the configuration fails on a record", e);
    }
  }
}
