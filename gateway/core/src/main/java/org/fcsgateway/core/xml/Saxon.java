package org.fcsgateway.core.xml;

import net.sf.saxon.lib.Feature;
import net.sf.saxon.s9api.Processor;

/** The one Saxon processor, since a tree can only be transformed by the processor that built it. */
public final class Saxon {
  public static final Processor PROCESSOR = create();

  private Saxon() {}

  private static Processor create() {
    Processor processor = new Processor(false);
    // A stylesheet may read files beside it, but no data can make it call an address.
    processor.setConfigurationProperty(Feature.ALLOWED_PROTOCOLS, "file,jar");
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
