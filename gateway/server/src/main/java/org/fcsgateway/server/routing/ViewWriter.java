package org.fcsgateway.server.routing;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.xml.TreeBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds a record's further data views to the document of hits. */
record ViewWriter(BackendSettings settings, TreeBuilder tree, Set<Diagnostic> diagnostics) {
  private static final Logger LOG = LoggerFactory.getLogger(ViewWriter.class);

  /** A record that has nothing for a view goes without it. */
  void write(View view, Fields fields) {
    if (view.source() instanceof View.Link link) {
      link.template()
          .fill(fields::values)
          .ifPresent(address -> start(view).attribute("ref", address).end());
    } else if (view.source() instanceof View.Point point) {
      degrees(fields, point.latitude(), 90)
          .ifPresent(
              latitude ->
                  degrees(fields, point.longitude(), 180)
                      .ifPresent(
                          longitude ->
                              start(view)
                                  .attribute("latitude", latitude)
                                  .attribute("longitude", longitude)
                                  .end()));
    } else if (view.source() instanceof View.Field field
        && isText(view, fields.values(field.name()))) {
      String text = String.join("\n", fields.values(field.name())).strip();
      start(view)
          .attribute("text", Excerpt.beside(text, Excerpt.Limits.of(settings.section())))
          .end();
    } else if (view.source() instanceof View.Field field) {
      // A record may refer to the view's XML in place of holding it.
      payload(view, field.name(), fields)
          .ifPresentOrElse(
              element -> start(view).copy(element).end(),
              () ->
                  fields.values(field.name() + "@ref").stream()
                      .limit(1)
                      .forEach(address -> start(view).attribute("ref", Urls.mend(address)).end()));
    } else {
      start(view);
      fields.record().ifPresent(tree::copy);
      tree.end();
    }
  }

  /** Whether its type says so, or leaves open what values without markup are. */
  private static boolean isText(View view, List<String> values) {
    Optional<String> first = values.stream().filter(value -> !value.isBlank()).findFirst();
    return first.isPresent()
        && (view.isPlainText()
            || (view.type().equals(View.ANY_XML) && !first.get().matches("(?s)[\\s\uFEFF]*<.*")));
  }

  private TreeBuilder start(View view) {
    return tree.start("view").attribute("id", view.id()).attribute("type", view.type());
  }

  private static Optional<String> degrees(Fields fields, String name, int most) {
    return fields.values(name).stream()
        .map(value -> value.strip().replace(',', '.'))
        .filter(
            value ->
                value.matches("[-+]?[0-9]+(\\.[0-9]+)?([eE]-?[0-9]+)?")
                    && Math.abs(Double.parseDouble(value)) <= most)
        .findFirst();
  }

  private Optional<XdmNode> payload(View view, String field, Fields fields) {
    try {
      return fields.element(field);
    } catch (BackendFailure e) {
      LOG.warn(
          "Backend \"{}\", field \"{}\": {}", settings.name(), field, BackendFailure.describe(e));
      diagnostics.add(
          Code.INVALID_DATA_VIEW.with(
              view.type(),
              "Some records lack the view \"" + view.id() + "\", since its XML is malformed."));
      return Optional.empty();
    }
  }
}
