package org.fcsgateway.server.routing;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.text.LinkTemplate;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.values.ValueRules;
import org.fcsgateway.core.xml.TreeBuilder;
import org.jspecify.annotations.Nullable;

/** The document that a backend's stylesheet turns into records. The manual describes its form. */
public final class HitTree {
  /** The id and the MIME type of the Advanced view. */
  public static final String ADVANCED = "adv";

  public static final String ADVANCED_TYPE = "application/x-clarin-fcs-adv+xml";

  /**
   * Stands among the views of an inquiry whose hits are to have the values of their indexes. No
   * view's id has a space.
   */
  public static final String METADATA = "the metadata";

  /** Stands there if segments are to have times for offsets, which CLARIN's client cannot read. */
  public static final String TIMESTAMPS = "the timestamps";

  /** The start of the names of the fields that hold attributes of another endpoint's record. */
  static final String PASSED_ON = "fcs:@";

  private final TokenTimes times;
  private final HitLinks links;
  private boolean showsTimes;
  private final BackendSettings settings;
  private final List<View> views;
  private final Layers layers;
  private final Optional<LexView> lex;

  /** The indexes to show, each with its field. */
  private final Map<String, String> metadata;

  private int added;
  private final TreeBuilder tree;
  private final ViewWriter viewWriter;
  private final ValueRules values;
  private final Optional<Excerpt.Limits> context;

  /** The built-in templates read a hit's fields for the native view alone. */
  private final boolean showsFields;

  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();

  /** Starts the document. With any layers, the hits get the Advanced view. */
  public HitTree(
      BackendSettings settings,
      List<View> views,
      Layers layers,
      Optional<LexView> lex,
      Map<String, String> metadata,
      TokenTimes times,
      int hits) {
    this.times = times;
    links = new HitLinks(settings, times);
    this.metadata = metadata;
    this.lex = lex;
    this.layers = layers;
    this.settings = settings;
    this.views = views;
    context = Excerpt.Limits.of(settings.section());
    showsFields =
        settings.section().has(BackendSettings.XSLT)
            || settings.section().has(BackendSettings.ROUTE)
            || views.stream().anyMatch(view -> view.source() instanceof View.Native);
    tree = new TreeBuilder(2 + 12 * hits).start("hits");
    viewWriter = new ViewWriter(settings, tree, diagnostics);
    values = metadata.isEmpty() ? ValueRules.PLAIN : settings.valueRules(Map.of());
  }

  /** Has the segments' offsets be times, where a hit's tokens have those. */
  public void showTimes() {
    showsTimes = true;
  }

  /** Adds a hit, given its record's tokens if it was not found on them, and its resource's PID. */
  public void add(Hit found, Optional<Tokens> looked, Optional<String> resource) {
    Hit hit = Excerpt.of(found, context);
    Fields fields = hit.origin().fields();
    tree.start("hit")
        .attribute("pid", links.pid(fields, resource).orElse(null))
        .attribute("ref", links.link(found, looked).orElse(null))
        .attribute("resource", resource.orElse(null))
        .attribute("fragment-pid", passedOn(fields, PASSED_ON + "pid", BackendSettings.PID))
        .attribute("resource-ref", passedOn(fields, PASSED_ON + "ref", BackendSettings.LINK));
    LexEntry entry = new LexEntry(fields::values);
    Optional<LexView> view = lex.filter(any -> entry.exists());
    text(hit, entry, view.filter(LexView::summarises));
    view.ifPresent(known -> known.write(entry, ++added, tree));
    for (String name : showsFields ? fields.names() : List.<String>of()) {
      fields
          .values(name)
          .forEach(value -> tree.start("field").attribute("name", name).text(value).end());
    }
    // Only a centre's own templates read the native record there, and copying it is costly.
    if (settings.section().has(BackendSettings.XSLT) && context.isEmpty()) {
      fields.record().ifPresent(record -> tree.start("native").copy(record).end());
    }
    views.forEach(further -> viewWriter.write(further, fields));
    Function<String, List<String>> present = values.present(fields::values);
    metadata.forEach(
        (index, field) ->
            present
                .apply(field)
                .forEach(
                    value -> tree.start("metadata").attribute("index", index).text(value).end()));
    if (!layers.all().isEmpty()) {
      tokens(
          looked
              .filter(known -> known.size() > 0)
              .map(known -> onTokens(known, found))
              .orElse(hit));
    }
    tree.end();
  }

  private Hit onTokens(Tokens tokens, Hit found) {
    Hit hit = TokenMarks.onto(tokens, found);
    return context.isEmpty() ? hit : Excerpt.of(hit, context);
  }

  /** What another endpoint has given, unless the configuration has a template in its place. */
  private @Nullable String passedOn(Fields fields, String field, Key<LinkTemplate> template) {
    return settings.section().has(template) || !fields.names().contains(field)
        ? null
        : fields.values(field).stream().findFirst().map(Urls::mend).orElse(null);
  }

  /**
   * Takes the kind that another endpoint has given to the first Hit with this text. Each entry is a
   * kind, a bar and a text.
   */
  private static @Nullable String kind(String marked, List<String> kinds) {
    for (Iterator<String> each = kinds.iterator(); each.hasNext(); ) {
      String[] kind = each.next().split("\\|", 2);
      if (kind.length == 2 && marked.strip().startsWith(kind[1].strip())) {
        each.remove();
        return kind[0].isEmpty() ? null : kind[0];
      }
    }
    return null;
  }

  private void text(Hit hit, LexEntry entry, Optional<LexView> view) {
    tree.start("text");
    if (view.filter(LexView::labels).isPresent()) {
      view.get().label(tree, LexField.LEMMA, String.join(", ", entry.texts(LexField.LEMMA)));
    } else {
      marked(hit);
    }
    view.ifPresent(known -> known.summary(entry, tree));
    tree.end();
  }

  private void marked(Hit hit) {
    int done = 0;
    List<String> kinds = new ArrayList<>(hit.origin().fields().values(PASSED_ON + "kind"));
    for (Span mark : hit.marks()) {
      tree.text(hit.text().substring(done, mark.start()))
          .start("mark")
          .attribute("kind", kind(mark.of(hit.text()), kinds))
          .text(mark.of(hit.text()))
          .end();
      done = mark.end();
    }
    tree.text(hit.text().substring(done));
  }

  private void tokens(Hit hit) {
    Tokens tokens = hit.origin().tokens();
    if (tokens == null) {
      readyMade(hit.origin().fields());
      return;
    }
    List<Span> spans = placesIn(hit.text(), tokens);
    segments(hit, spans);
    for (Layers.Layer layer : layers.all()) {
      tree.start("layer").attribute("id", layer.uri());
      List<String> column = tokens.column(layer.field());
      Layers.Layer local = new Layers.Layer(layer.name(), layer.field(), null);
      for (int i = 0; i < spans.size(); i++) {
        tree.start("span")
            .attribute("highlight", isMarked(spans.get(i), hit) ? "h1" : null)
            .attribute("alt-value", layer.tags() == null ? null : local.shown(column.get(i)))
            .text(layer.shown(column.get(i)))
            .end();
      }
      tree.end();
    }
  }

  /** Segments count characters from 1, and include their ends. */
  private void segments(Hit hit, List<Span> spans) {
    Optional<List<List<String>>> clock =
        showsTimes ? times.timestamps(hit, spans.size()) : Optional.empty();
    int start = 1;
    int passed = 0;
    for (int i = 0; i < spans.size(); i++) {
      Span span = spans.get(i);
      start += hit.text().codePointCount(passed, span.start());
      passed = span.start();
      int end = start + Math.max(0, hit.text().codePointCount(span.start(), span.end()) - 1);
      tree.start("segment")
          .attribute("start", clock.isPresent() ? clock.get().get(i).get(0) : String.valueOf(start))
          .attribute("end", clock.isPresent() ? clock.get().get(i).get(1) : String.valueOf(end))
          .attribute("unit", clock.isPresent() ? "timestamp" : null)
          .attribute("ref", times.link(hit, i).orElse(null))
          .end();
    }
  }

  static boolean isMarked(Span token, Hit hit) {
    return hit.marks().stream()
        .anyMatch(
            mark ->
                (mark.start() < token.end() && token.start() < mark.end())
                    || (mark.start() <= token.start() && token.end() <= mark.end()));
  }

  /** An excerpt starts with an ellipsis, and lacks what stood before and after its tokens. */
  static List<Span> placesIn(String shown, Tokens tokens) {
    List<Span> spans = tokens.spans();
    String text = tokens.text();
    if (spans.isEmpty() || shown.equals(text)) {
      return spans;
    }
    Span all = new Span(spans.get(0).start(), spans.get(spans.size() - 1).end());
    int shift = Math.max(0, shown.indexOf(all.of(text))) - all.start();
    return spans.stream().map(span -> new Span(span.start() + shift, span.end() + shift)).toList();
  }

  private void readyMade(Fields fields) {
    Optional<XdmNode> view = fields.advanced();
    if (view.isEmpty()) {
      diagnostics.add(
          Code.INVALID_DATA_VIEW.with(ADVANCED_TYPE, "Some of these hits have no Advanced view."));
      return;
    }
    tree.start("advanced")
        .attribute("context", context.map(own -> String.valueOf(own.around())).orElse(null))
        .attribute("max-match", context.map(own -> String.valueOf(own.marked())).orElse(null))
        .copy(view.get())
        .end();
    layers
        .all()
        .forEach(
            layer ->
                tree.start("layer")
                    .attribute("id", layer.uri())
                    .attribute("field", layer.field())
                    .end());
  }

  public XdmNode document() {
    return tree.end().document();
  }

  public Set<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
