package org.fcsgateway.adapters.oai;

import java.util.List;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.Elements;

/** One record of OAI-PMH. It holds on to its whole page. */
record OaiRecord(
    String identifier,
    String datestamp,
    List<String> sets,
    boolean isDeleted,
    Optional<XdmNode> metadata) {
  static OaiRecord of(XdmNode record) {
    String identifier = Elements.text(record, "header", "identifier");
    if (identifier.isEmpty()) {
      throw new BackendFailure("it sends a record without an identifier");
    }
    return new OaiRecord(
        identifier,
        Elements.text(record, "header", "datestamp"),
        Elements.at(record, "header", "setSpec").stream()
            .map(set -> set.getStringValue().strip())
            .toList(),
        "deleted".equals(Elements.at(record, "header").get(0).attribute("status")),
        Elements.at(record, "metadata", "*").stream().findFirst());
  }

  /** Whether it lies in a set, or in one below that. */
  boolean isIn(String set) {
    return set.equals(OaiKeys.ALL_SETS)
        || sets.stream().anyMatch(own -> own.equals(set) || own.startsWith(set + ":"));
  }
}
