package org.fcsgateway.server.soap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.cache.ResultCache.Response;
import org.fcsgateway.server.sru.request.Form;

/** Answers a request that comes in an envelope. Only a broken envelope gives a fault. */
public final class Soap {
  private static final Pattern CHARSET = Pattern.compile("(?i)charset\\s*=\\s*\"?([^\\s\";]+)");

  private Soap() {}

  /**
   * Answers in the request's own version of SOAP.
   *
   * @param type the request's content type
   * @param form the parameters of its address, to which those of the envelope are added
   */
  public static CompletableFuture<Response> answer(
      InputStream body,
      String type,
      Form form,
      Function<Form, CompletableFuture<Response>> protocol) {

    EnvelopeReader reader =
        new EnvelopeReader(
            form, type.contains(SoapVersion.V1_2.type) ? SoapVersion.V1_2 : SoapVersion.V1_1);
    try {
      reader.read(
          body, CHARSET.matcher(type).results().findFirst().map(charset -> charset.group(1)));
    } catch (EnvelopeReader.Fault fault) {
      return CompletableFuture.completedFuture(fault(reader.version(), fault));
    }
    SoapVersion version = reader.version();
    return protocol
        .apply(form.enveloped())
        .thenApply(
            response -> {
              // Neither the XML declaration nor a stylesheet's instruction may stand in an
              // envelope.
              String document = new String(response.body(), UTF_8);
              XmlWriter xml =
                  start(version)
                      .markup(document.substring(document.indexOf("<sru:")).stripTrailing());
              return new Response(
                  200,
                  version.type,
                  end(xml),
                  "soap " + response.summary(),
                  false,
                  response.snapshot(),
                  response.use());
            });
  }

  private static Response fault(SoapVersion version, EnvelopeReader.Fault fault) {
    XmlWriter xml = start(version).start("soap:Fault");
    String reason = String.valueOf(fault.getMessage());
    if (version == SoapVersion.V1_1) {
      xml.element("faultcode", "soap:" + fault.code).element("faultstring", reason);
    } else {
      xml.start("soap:Code").element("soap:Value", "soap:" + fault.code).end();
      xml.start("soap:Reason")
          .start("soap:Text")
          .attribute("xml:lang", "en")
          .text(reason)
          .end()
          .end();
    }
    return new Response(
        fault.code.equals(SoapVersion.V1_2.sender) ? 400 : 500,
        version.type,
        end(xml.end()),
        "soap fault=" + fault.code,
        false,
        Optional.empty());
  }

  private static XmlWriter start(SoapVersion version) {
    return new XmlWriter()
        .markup("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
        .start("soap:Envelope")
        .attribute("xmlns:soap", version.namespace)
        .start("soap:Body");
  }

  private static byte[] end(XmlWriter xml) {
    return xml.end().end().markup("\n").take().getBytes(UTF_8);
  }
}
