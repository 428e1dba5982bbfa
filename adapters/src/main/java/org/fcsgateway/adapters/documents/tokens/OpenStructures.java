package org.fcsgateway.adapters.documents.tokens;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.jspecify.annotations.Nullable;

/**
 * The structures of a vertical file that are open at a line, which may cross. Their attributes are
 * fields.
 */
final class OpenStructures {
  private static final Set<String> DOCUMENTS =
      Set.of("doc", "document", "text", "session", "article", "file");
  private static final Set<String> SPEECHES = Set.of("u", "sp", "speech", "turn", "utterance");

  /** These mark a few words, and so describe no sentence. */
  private static final Set<String> INLINE =
      Set.of("name", "ne", "phr", "mwe", "hi", "np", "chunk", "foreign");

  private final CorpusRegistry registry;
  private final Map<String, VerticalTag> open = new LinkedHashMap<>();
  private Metadata document;
  private @Nullable Metadata current;

  OpenStructures(CorpusRegistry registry) {
    this.registry = registry;
    document = new Metadata().set(Metadata.LANGUAGE, registry.setting("LANGUAGE"));
  }

  static boolean isInline(String name) {
    return INLINE.contains(name);
  }

  void take(VerticalTag tag) {
    if (tag.isEmpty() || isInline(tag.name())) {
      return;
    }
    VerticalTag earlier = open.remove(tag.name());
    if (!tag.isEnd() && open.size() < FileLimits.DEPTH) {
      boolean isDocument =
          isDocument(tag.name()) && open.keySet().stream().noneMatch(this::isDocument);
      document = isDocument ? document.nextDocument() : document;
      current = isDocument ? null : current;
      open.put(tag.name(), tag);
    }
    if (!tag.attributes().isEmpty() || (earlier != null && !earlier.attributes().isEmpty())) {
      current = null;
    }
  }

  private boolean isDocument(String name) {
    String named = registry.setting("DOCSTRUCTURE");
    return named.isEmpty() ? DOCUMENTS.contains(name) : named.equals(name);
  }

  boolean isOpen(Set<String> names) {
    return !Collections.disjoint(open.keySet(), names);
  }

  /** Each attribute as {@code structure_name}, and by its own name, where the innermost counts. */
  Metadata metadata() {
    if (current != null) {
      return current;
    }
    Metadata all = document.within();
    List<String> id = List.of();
    for (VerticalTag tag : open.values()) {
      Map<String, List<String>> own = new LinkedHashMap<>();
      tag.attributes()
          .forEach((name, value) -> own.put(name, registry.values(tag.name() + "." + name, value)));
      own.forEach((name, values) -> all.set(tag.name() + "_" + name, values));
      if (isDocument(tag.name())) {
        all.setAll(own);
      } else {
        all.setAllOfPart(own).partKey(tag.name() + "_id");
      }
      if (SPEECHES.contains(tag.name())
          && own.keySet().stream().noneMatch(name -> Metadata.bare(name).equals("speakername"))) {
        all.set(Metadata.SPEAKER, own.getOrDefault("name", List.of()));
      }
      id = isDocument(tag.name()) && id.isEmpty() ? all.get(Metadata.ID) : id;
    }
    current = all.set(Metadata.ID, id);
    return current;
  }
}
