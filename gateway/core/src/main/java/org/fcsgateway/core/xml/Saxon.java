package org.fcsgateway.core.xml;

import net.sf.saxon.lib.Feature;
import net.sf.saxon.s9api.Processor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one Saxon processor, since a tree can only be transformed by the processor that built it. */
public final class Saxon {
  private static final Logger LOG = LoggerFactory.getLogger(Saxon.class);

  public static final Processor PROCESSOR = create();

  private Saxon() {}

  private static Processor create() {
    Processor processor = new Processor(false);
    // A stylesheet may read files beside it, but no data can make it call an address.
    processor.setConfigurationProperty(Feature.ALLOWED_PROTOCOLS, "file,jar");
    // The default reporter prints, and sets up buffers for that with each transformation.
    processor
        .getUnderlyingConfiguration()
        .setErrorReporterFactory(any -> error -> LOG.debug("Saxon: {}", error.getMessage()));
    processor
        .getUnderlyingConfiguration()
        .setParseOptions(
            processor
                .getUnderlyingConfiguration()
                .getParseOptions()
                .withParserFeature(
                    "http://apache.org/xml/features/nonvalidating/load-external-dtd", false)
                .withParserFeature("http://xml.org/sax/features/external-general-entities", false)
                .withParserFeature(
                    "http://xml.org/sax/features/external-parameter-entities", false));
    return processor;
  }
}
