package org.fcsgateway.adapters.sruclient;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.Elements;
import org.jspecify.annotations.Nullable;

/**
 * One place in a service's result.
 *
 * @param position 0 if the service does not say
 * @param data the payload, unpacked; null if the service sent none that can be read
 * @param trouble why there is no payload, for the log
 * @param extras the records nested in {@code extraRecordData}, by schema
 */
public record SruRecord(
    long position,
    String identifier,
    @Nullable XdmNode data,
    String trouble,
    Map<String, XdmNode> extras) {
  static SruRecord missing(long position, String trouble) {
    return new SruRecord(position, "", null, trouble, Map.of());
  }

  public static SruRecord read(XdmNode record) {
    long position = SruResponse.number(record, "recordPosition").orElse(0);
    XdmNode data;
    try {
      data = payload(record);
    } catch (BackendFailure e) {
      return missing(position, BackendFailure.describe(e));
    }
    Map<String, XdmNode> extras = new HashMap<>();
    for (XdmNode extra : Elements.at(record, "extraRecordData", "record")) {
      XdmNode payload = read(extra).data();
      if (payload != null) {
        extras.put(Elements.text(extra, "recordSchema"), payload);
      }
    }
    return new SruRecord(position, Elements.text(record, "recordIdentifier"), data, "", extras);
  }

  /** Goes by what is there, since the labels for packing and schema are often wrong. */
  private static XdmNode payload(XdmNode record) {
    List<XdmNode> elements = Elements.at(record, "recordData", "*");
    if (elements.size() > 1) {
      return Elements.at(record, "recordData").get(0); // Fields without a root of their own.
    }
    if (elements.isEmpty() && Elements.text(record, "recordData").isEmpty()) {
      throw new BackendFailure("it is empty");
    }
    XdmNode data =
        elements.isEmpty()
            ? new HttpAnswer(200, Elements.text(record, "recordData")).xml()
            : elements.get(0);
    XdmNode inner =
        Elements.name(data).equals("diagnostics")
            ? Elements.at(data, "diagnostic").stream().findFirst().orElse(data)
            : data;
    if (Elements.name(inner).equals("diagnostic") && !Elements.at(inner, "uri").isEmpty()) {
      throw new BackendFailure("in its place is " + SruDiagnostic.read(inner));
    }
    return data;
  }
}
