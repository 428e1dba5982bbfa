package org.fcsgateway.server.routing;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.LinkTemplate;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.xml.TreeBuilder;

/** The document that a backend's stylesheet turns into records. The manual describes its form. */
public final class HitTree {
  private HitTree() {}

  /**
   * Builds the document for some hits of one backend.
   *
   * @param resources gives the PID of the resource that a record with such fields belongs to
   */
  public static XdmNode of(
      List<Hit> hits, BackendSettings settings, Function<Fields, Optional<String>> resources) {
    TreeBuilder tree = new TreeBuilder(2 + 12 * hits.size()).start("hits");
    Optional<LinkTemplate> pid = settings.section().find(BackendSettings.PID);
    Optional<LinkTemplate> link = settings.section().find(BackendSettings.LINK);
    for (Hit hit : hits) {
      Fields fields = hit.origin().fields();
      tree.start("hit")
          .attribute(
              "pid",
              pid.flatMap(template -> template.fill(fields::values))
                  .or(() -> resources.apply(fields))
                  .orElse(null))
          .attribute("ref", link.flatMap(template -> template.fill(fields::values)).orElse(null));
      text(hit, tree);
      for (String name : fields.names()) {
        fields
            .values(name)
            .forEach(value -> tree.start("field").attribute("name", name).text(value).end());
      }
      tree.end();
    }
    return tree.end().document();
  }

  private static void text(Hit hit, TreeBuilder tree) {
    tree.start("text");
    int done = 0;
    for (Span mark : hit.marks()) {
      tree.text(hit.text().substring(done, mark.start()))
          .start("mark")
          .text(mark.of(hit.text()))
          .end();
      done = mark.end();
    }
    tree.text(hit.text().substring(done)).end();
  }
}
