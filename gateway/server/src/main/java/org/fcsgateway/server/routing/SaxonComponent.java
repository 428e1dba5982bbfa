package org.fcsgateway.server.routing;

import java.util.List;
import java.util.Map;
import net.sf.saxon.s9api.XdmNode;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.ProcessorEndpoint;
import org.fcsgateway.core.xml.Stylesheet;
import org.jspecify.annotations.Nullable;

/**
 * {@code saxon:NAME} applies a compiled stylesheet to a tree of hits, and gives the records.
 * Camel's own XSLT component would serialise the page as one document, to be parsed again.
 */
final class SaxonComponent extends DefaultComponent {
  /** The name of the stylesheet that a backend's {@code xslt} gives. Others are built in. */
  static final String OWN = "own";

  /** The exchange property with a second stylesheet, for a client that wants another schema. */
  static final String CONVERSION = "FcsGatewayConversion";

  /** Serialised {@code fcs:Resource} elements. */
  record Records(List<String> elements) {}

  private final Stylesheet configured;

  SaxonComponent(Stylesheet configured) {
    this.configured = configured;
  }

  @Override
  protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
    Stylesheet stylesheet = name.equals(OWN) ? configured : Stylesheet.builtIn(name);
    return new ProcessorEndpoint(uri, this, new Rendering(stylesheet));
  }

  private static final class Rendering implements Processor {
    private final Stylesheet stylesheet;
    private volatile @Nullable Stencil stencil;

    Rendering(Stylesheet stylesheet) {
      this.stylesheet = stylesheet;
    }

    @Override
    public void process(Exchange exchange) throws InvalidPayloadException {
      Message message = exchange.getMessage();
      message.setBody(
          new Records(
              message.getBody() instanceof BareHit.Page page
                  ? stencil().records(page.hits())
                  : transform(
                      message.getMandatoryBody(XdmNode.class), exchange.getProperty(CONVERSION))));
    }

    private Stencil stencil() {
      Stencil known = stencil;
      if (known == null) {
        known = new Stencil(sample -> transform(sample, null));
        stencil = known;
      }
      return known;
    }

    private List<String> transform(XdmNode hits, @Nullable Object conversion) {
      ReadableRecords records = new ReadableRecords();
      stylesheet.transform(
          hits, conversion instanceof Stylesheet second ? second.before(records) : records);
      return records.elements();
    }
  }
}
