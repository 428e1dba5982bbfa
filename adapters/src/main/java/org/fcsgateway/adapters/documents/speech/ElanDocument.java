package org.fcsgateway.adapters.documents.speech;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.xml.XmlEvents;
import org.fcsgateway.adapters.documents.xml.XmlTag;
import org.fcsgateway.core.text.Characters;

/** The tiers and annotations of an ELAN file. They stand in no useful order, so all are held. */
final class ElanDocument implements XmlEvents.Handler {
  private static final int MOST_ANNOTATIONS = 300_000;

  /** Each name is empty if the file gives none. */
  record Tier(
      String id,
      String type,
      String parent,
      String participant,
      String language,
      List<Note> notes) {}

  /** An annotation, with either its time slots or the annotation that it refers to. */
  record Note(String id, String value, String from, String to, String reference, String previous) {}

  private final Map<String, Tier> tiers = new LinkedHashMap<>();
  private final Map<String, Note> notes = new HashMap<>();
  private final Map<String, Long> times = new HashMap<>();
  private final Set<String> subdividing = new HashSet<>();
  private final IdentityHashMap<Tier, Map<String, List<Note>>> byReference =
      new IdentityHashMap<>();
  private final IdentityHashMap<Tier, NavigableMap<Long, List<Note>>> byTime =
      new IdentityHashMap<>();
  private final Map<String, Long> earliest = new HashMap<>();
  private final StringBuilder value = new StringBuilder();
  private List<Note> current = new ArrayList<>();
  private String recording = "";
  private long lastTime;
  private long size;

  @Override
  public void start(XmlTag tag) throws Unreadable {
    value.setLength(0);
    switch (tag.kind()) {
      case "media_descriptor" ->
          recording = recording.isEmpty() ? Utterances.recording(tag.get("MEDIA_URL")) : recording;
      case "time_slot" -> slot(tag.get("TIME_SLOT_ID"), tag.get("TIME_VALUE"));
      case "tier" -> {
        current = new ArrayList<>();
        tiers.put(
            tag.get("TIER_ID"),
            new Tier(
                tag.get("TIER_ID"),
                tag.get("LINGUISTIC_TYPE_REF"),
                tag.get("PARENT_REF"),
                tag.get("PARTICIPANT"),
                tag.get("LANG_REF"),
                current));
      }
      case "linguistic_type" -> {
        if (tag.get("CONSTRAINTS").matches(".*Subdivision|Included_In")) {
          subdividing.add(tag.get("LINGUISTIC_TYPE_ID"));
        }
      }
      default -> {}
    }
    if (notes.size() + earliest.size() / 2 + tiers.size() > MOST_ANNOTATIONS) {
      throw new Unreadable(0, "has more than 300,000 annotations, which is the limit for its kind");
    }
  }

  /** Slots stand in their order, so one without a time lies after the last that has one. */
  private void slot(String id, String time) {
    if (time.matches("[0-9]{1,12}")) {
      lastTime = Long.parseLong(time);
      times.put(id, lastTime);
    }
    earliest.put(id, lastTime);
  }

  @Override
  public void text(String text) throws Unreadable {
    size += text.isBlank() ? 0 : text.length();
    if (size > FileLimits.UNIT || value.append(text).length() > FileLimits.UNIT) {
      throw FileLimits.unitTooLong(0);
    }
  }

  @Override
  public void end(XmlTag tag) {
    if (tag.kind().equals("alignable_annotation") || tag.kind().equals("ref_annotation")) {
      Note note =
          new Note(
              tag.get("ANNOTATION_ID"),
              Characters.squeeze(value.toString()),
              tag.get("TIME_SLOT_REF1"),
              tag.get("TIME_SLOT_REF2"),
              tag.get("ANNOTATION_REF"),
              tag.get("PREVIOUS_ANNOTATION"));
      notes.put(note.id(), note);
      current.add(note);
    }
  }

  String recording() {
    return recording;
  }

  Collection<Tier> tiers() {
    return tiers.values();
  }

  boolean subdivides(Tier tier) {
    return subdividing.contains(tier.type());
  }

  /** A tier and then its ancestors. */
  List<Tier> lineage(Tier tier) {
    return Stream.iterate(tier, Objects::nonNull, own -> tiers.get(own.parent()))
        .limit(FileLimits.DEPTH)
        .toList();
  }

  /** The annotation that gives one its times. */
  Note aligned(Note note) {
    return Stream.iterate(note, Objects::nonNull, own -> notes.get(own.reference()))
        .limit(FileLimits.DEPTH)
        .reduce(note, (inner, outer) -> outer);
  }

  /** In seconds, or empty. */
  String time(String slot) {
    Long known = times.get(slot);
    return known == null ? "" : Metadata.seconds(known);
  }

  /** What orders annotations in time. */
  long earliest(String slot) {
    return earliest.getOrDefault(slot, 0L);
  }

  /** The annotations of a tier that stand directly under one of its parent's, in their order. */
  List<Note> under(Note parent, Tier tier) {
    if (tier.notes().isEmpty() || tier.notes().get(0).reference().isEmpty()) {
      return during(aligned(parent), tier);
    }
    List<Note> all =
        byReference
            .computeIfAbsent(
                tier, own -> own.notes().stream().collect(Collectors.groupingBy(Note::reference)))
            .getOrDefault(parent.id(), List.of());
    return chained(all);
  }

  private List<Note> during(Note parent, Tier tier) {
    long from = earliest(parent.from());
    long to = earliest(parent.to());
    List<Note> all =
        byTime
            .computeIfAbsent(
                tier,
                own ->
                    own.notes().stream()
                        .collect(
                            Collectors.groupingBy(
                                note -> earliest(note.from()), TreeMap::new, Collectors.toList())))
            .subMap(from, true, Math.max(from, to), from >= to)
            .values()
            .stream()
            .flatMap(List::stream)
            .toList();
    // A subdivision shares its slots, which need have no time.
    List<Note> chain = new ArrayList<>();
    Map<String, Note> byStart =
        all.stream().collect(Collectors.toMap(Note::from, note -> note, (first, second) -> first));
    for (Note next = byStart.remove(parent.from());
        next != null;
        next = next.to().equals(parent.to()) ? null : byStart.remove(next.to())) {
      chain.add(next);
    }
    return !chain.isEmpty() && chain.get(chain.size() - 1).to().equals(parent.to()) ? chain : all;
  }

  /** In the order of their links, or as they stand if those are broken. */
  private static List<Note> chained(List<Note> all) {
    Map<String, Note> following =
        all.stream()
            .collect(Collectors.toMap(Note::previous, note -> note, (first, second) -> first));
    List<Note> chain = new ArrayList<>();
    for (Note next = following.remove(""); next != null; next = following.remove(next.id())) {
      chain.add(next);
    }
    return chain.size() == all.size() ? chain : all;
  }
}
