package org.fcsgateway.server.snapshot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ibm.icu.util.VersionInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.values.ValueRules;
import org.fcsgateway.server.snapshot.index.Digest;
import org.fcsgateway.server.snapshot.index.Layout;

/**
 * A backend as its snapshots need it.
 *
 * @param declaration its part of the configuration, as it is written
 * @param route paced by the backend's rate limit
 */
public record SnapshotSource(
    BackendSettings settings,
    Node declaration,
    Layers layers,
    TextRules rules,
    ValueRules values,
    Set<LexField> lexFields,
    Listing listing,
    Scan.Route route) {
  /** Raise this when the same records would give another index. */
  private static final int FORMAT = 4;

  /** The settings that cannot change what the records are. */
  private static final Set<String> IRRELEVANT =
      Set.of(
          "snapshot",
          "timeout",
          "concurrent",
          "queue",
          "rate",
          "suspend-after",
          "suspend-for",
          "audit",
          "count-limit",
          "max-answer",
          "password",
          "survey-every",
          "context",
          "max-match");

  String name() {
    return settings.name();
  }

  Duration patience() {
    return RecordLister.patienceOf(settings);
  }

  /** Those that a snapshot can apply. One in the backend's own language is searched live. */
  private List<Filter> filters() {
    return settings.filters().keySet().stream()
        .filter(filter -> filter.clauses().isEmpty())
        .toList();
  }

  boolean hasUse() {
    return !filters().isEmpty();
  }

  /** Records outside each resource are not copied. */
  List<Filter> scope() {
    return Filter.union(filters());
  }

  Layout layout(boolean ofTokens) {
    Set<String> searched = new TreeSet<>(settings.indexes().fields().values());
    layers.fields().forEach(searched::remove);
    lexFields.forEach(field -> searched.add(field.key()));
    Set<String> filtered = new TreeSet<>();
    filters().forEach(filter -> filtered.addAll(filter.values().keySet()));
    settings.divisions().forEach(division -> filtered.addAll(division.dividers()));
    listing.resourceField().ifPresent(filtered::add);
    return new Layout(
        searched, filtered, layers.columns(), rules.folding().with(false, false), ofTokens);
  }

  /**
   * Differs for any settings but the layers that were found in the markup, and any version of the
   * gateway, that would give another snapshot.
   */
  String fingerprint() {
    List<Object> parts =
        new ArrayList<>(
            List.of(
                FORMAT,
                VersionInfo.ICU_VERSION,
                listing.origin(),
                canonical(declaration),
                scope(),
                layout(false).searched(),
                layout(false).filtered()));
    parts.add(new TreeSet<>(settings.fields().keySet()));
    if (listing.hasParts()) {
      parts.add(Manifest.FORMAT);
    }
    settings
        .divisions()
        .forEach(division -> parts.add(List.of(division.within(), division.dividers())));
    for (Key<Path> key : List.of(BackendSettings.ROUTE, BackendSettings.XSLT)) {
      settings.section().find(key).map(SnapshotSource::content).ifPresent(parts::add);
    }
    return Digest.of(parts.toString());
  }

  /** What a snapshot is to say of itself. */
  Map<String, String> facts(Instant date) {
    return Map.of(
        Snapshot.FINGERPRINT,
        fingerprint(),
        Snapshot.DATE,
        date.toString(),
        Snapshot.LAYERS,
        layers.columns().toString());
  }

  private static Object canonical(Node node) {
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries().stream()
          .filter(entry -> !IRRELEVANT.contains(entry.name()))
          .map(entry -> entry.name() + "=" + canonical(entry.value()))
          .sorted()
          .toList();
    }
    return node instanceof Node.Sequence list
        ? list.items().stream().map(SnapshotSource::canonical).toList()
        : Digest.of(((Node.Scalar) node).text());
  }

  private static String content(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
