package org.fcsgateway.server.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.values.ValueRules;
import org.fcsgateway.server.backends.DictionaryKeys;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.routing.Excerpt;
import org.fcsgateway.server.routing.HitTree;
import org.fcsgateway.server.routing.PlainHit;
import org.fcsgateway.server.routing.TokenTimes;

/** Turns one backend's hits into rows, which show what a search would. For one thread. */
final class HitRows {
  private static final int RENDERED_AT_ONCE = 200;

  private record Waiting(Hit hit, Optional<Tokens> tokens) {}

  private final RunningBackend running;
  private final List<Resource> resources;
  private final Catalogue catalogue;
  private final Columns columns;
  private final Consumer<Map<String, Object>> taker;
  private final TokenTimes times;
  private final ValueRules values;
  private final Map<String, String> indexes;
  private final String language;
  private final String day;
  private final boolean hasOwnStylesheet;
  private final List<Waiting> waiting = new ArrayList<>();

  /** Takes the day of the backend's data. */
  HitRows(
      RunningBackend running,
      List<Resource> resources,
      Catalogue catalogue,
      Columns columns,
      String day,
      Consumer<Map<String, Object>> taker) {
    this.running = running;
    this.resources = resources;
    this.catalogue = catalogue;
    this.columns = columns;
    this.day = day;
    this.taker = taker;
    times = new TokenTimes(running.settings(), running.layers());
    values = running.valueRules();
    indexes = running.fields().shown();
    language = running.lexFields().isEmpty() ? "" : DictionaryKeys.language(running, catalogue);
    Section section = running.settings().section();
    hasOwnStylesheet = section.has(BackendSettings.XSLT) || section.has(BackendSettings.ROUTE);
  }

  /** The layers whose tokens it needs beside a hit in running text. */
  List<Layers.Layer> layers() {
    return times.areInLink() ? running.layers().all() : List.of();
  }

  /** Its row may not come before {@link #flush}. */
  void add(Hit hit, Optional<Tokens> tokens) {
    Optional<Diagnostic> unshown = Excerpt.surrogate(hit);
    if (unshown.isPresent()) {
      flush();
      give(
          hit,
          new PlainHit("", "", "", owner(hit), Optional.empty(), Map.of()),
          unshown.get().message());
    } else if (!hasOwnStylesheet) {
      give(hit, PlainHit.of(hit, tokens, owner(hit), times), "");
    } else {
      waiting.add(new Waiting(hit, tokens));
      if (waiting.size() == RENDERED_AT_ONCE) {
        flush();
      }
    }
  }

  void flush() {
    if (waiting.isEmpty()) {
      return;
    }
    HitTree tree =
        new HitTree(
            running.settings(),
            List.of(),
            Layers.NONE,
            Optional.empty(),
            Map.of(),
            times,
            waiting.size());
    waiting.forEach(one -> tree.add(one.hit(), one.tokens(), owner(one.hit())));
    List<String> records =
        running.routes().render(tree.document(), waiting.size(), Optional.empty());
    for (int i = 0; i < records.size(); i++) {
      give(waiting.get(i).hit(), PlainHit.read(records.get(i)), "");
    }
    waiting.clear();
  }

  private Optional<String> owner(Hit hit) {
    return catalogue.owner(resources, hit.origin().fields());
  }

  private void give(Hit hit, PlainHit shown, String note) {
    Fields fields = hit.origin().fields();
    Map<String, Object> cells = columns.row(shown);
    Map<String, List<String>> metadata = new LinkedHashMap<>();
    Function<String, List<String>> present = values.present(fields::values);
    indexes.forEach((index, field) -> metadata.put(index, present.apply(field)));
    columns.addMetadata(
        cells, metadata, index -> values.of(requireNonNull(indexes.get(index))).holdsQuantities());
    LexEntry entry = new LexEntry(fields::values);
    if (!running.lexFields().isEmpty() && entry.exists()) {
      columns.addEntry(cells, entry, entry.language().orElse(language));
    }
    if (!note.isEmpty()) {
      cells.put("note", note);
    }
    cells.put(Columns.AS_OF, day);
    taker.accept(cells);
  }
}
