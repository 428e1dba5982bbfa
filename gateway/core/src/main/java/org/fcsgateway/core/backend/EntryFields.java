package org.fcsgateway.core.backend;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.diagnostic.Diagnostic;

/** A record's own fields, and those of its entry. */
record EntryFields(Map<String, List<String>> entry, Fields own) implements Fields {
  @Override
  public Collection<String> names() {
    return Stream.concat(
            own.names().stream().filter(name -> !name.startsWith(LexSource.ROWS)),
            entry.keySet().stream())
        .toList();
  }

  @Override
  public List<String> values(String name) {
    return name.startsWith("lex:") ? entry.getOrDefault(name, List.of()) : own.values(name);
  }

  @Override
  public Optional<XdmNode> element(String name) {
    return own.element(name);
  }

  @Override
  public Optional<XdmNode> record() {
    return own.record();
  }

  @Override
  public Optional<XdmNode> advanced() {
    return own.advanced();
  }

  @Override
  public Optional<String> pid() {
    return own.pid();
  }

  @Override
  public Optional<String> link() {
    return own.link();
  }

  @Override
  public Optional<Diagnostic> surrogate() {
    return own.surrogate();
  }
}
