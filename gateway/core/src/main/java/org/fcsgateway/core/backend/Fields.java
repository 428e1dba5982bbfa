package org.fcsgateway.core.backend;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.xml.XmlParser;

/** The named values of a record, which indexes, filters, links and stylesheets refer to. */
public interface Fields {
  Fields NONE = of(Map.of());

  Collection<String> names();

  /** Empty where the record has no such field, or no value in it. */
  List<String> values(String name);

  /** A field's first value as XML. Throws a {@link BackendFailure} if that is malformed. */
  default Optional<XdmNode> element(String name) {
    return values(name).stream()
        .filter(value -> !value.isBlank())
        .findFirst()
        .map(XmlParser::parse);
  }

  /** The backend's own record, if that is XML. */
  default Optional<XdmNode> record() {
    return Optional.empty();
  }

  /** The Advanced view, from a backend that gives it ready-made. Its layers go by their fields. */
  default Optional<XdmNode> advanced() {
    return Optional.empty();
  }

  /** The record's PID where the configuration has no template for it. */
  default Optional<String> pid() {
    return Optional.empty();
  }

  /** The record's address where the configuration has no template for it. */
  default Optional<String> link() {
    return Optional.empty();
  }

  /** Why the backend could not deliver the record. The client gets this in its place. */
  default Optional<Diagnostic> surrogate() {
    return Optional.empty();
  }

  static Fields of(Map<String, List<String>> values) {
    return new Fields() {
      @Override
      public Collection<String> names() {
        return values.keySet();
      }

      @Override
      public List<String> values(String name) {
        return values.getOrDefault(name, List.of());
      }
    };
  }
}
