package org.fcsgateway.adapters.sruclient;

import java.util.Map;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.XmlWriter;

/** SRU's binding to SOAP 1.1, the version that each such service has to speak. */
public final class SoapBinding {
  /** Its value says nothing, but SOAP 1.1 wants the header. */
  public static final Map<String, String> HEADERS = Map.of("SOAPAction", "\"\"");

  private static final String OASIS = "http://docs.oasis-open.org/ns/search-ws/";

  private SoapBinding() {}

  /** Takes the parameters in the order of SRU's schema. */
  public static String request(String operation, String version, Map<String, Object> parameters) {
    boolean older = !version.equals("2.0");
    XmlWriter xml =
        new XmlWriter()
            .start("soap:Envelope")
            .attribute("xmlns:soap", "http://schemas.xmlsoap.org/soap/envelope/")
            .start("soap:Body")
            .start(operation + "Request")
            .attribute(
                "xmlns",
                older
                    ? "http://www.loc.gov/zing/srw/"
                    : OASIS + (operation.equals("scan") ? "scan" : "sruRequest"))
            .element("version", older ? version : null);
    parameters.forEach(xml::element);
    return xml.end().end().end().take();
  }

  /** An answer's root, or what it wraps if that is an envelope. Throws if that is a fault. */
  public static XdmNode content(HttpAnswer answer) {
    XdmNode root = answer.xml();
    if (!Elements.name(root).equals("Envelope")) {
      return root;
    }
    for (XdmNode fault : Elements.at(root, "Body", "Fault")) {
      String reason = Elements.text(fault, "faultstring") + Elements.text(fault, "Reason", "Text");
      throw new HttpAnswer(answer.status(), reason).failure("it answers with a SOAP fault");
    }
    return Elements.at(root, "Body", "*").stream()
        .findFirst()
        .orElseThrow(() -> answer.failure("its SOAP envelope is empty"));
  }
}
