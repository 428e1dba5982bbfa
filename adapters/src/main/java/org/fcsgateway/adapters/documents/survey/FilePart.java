package org.fcsgateway.adapters.documents.survey;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.fcsgateway.adapters.documents.input.LocalFile;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.making.FileReading;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.core.backend.Candidate;

/** One local file, with those of the files in it that are read. */
public final class FilePart implements ReadablePart {
  private final Inventory inventory;
  private final FileReading reading;
  private final LocalFile file;
  private final List<Glimpse> chosen;
  private final Map<String, String> stamps;
  private List<FileNote> notes = List.of();

  /** Takes where the stamps of included files are kept, so that all parts go by the same. */
  FilePart(
      Inventory inventory,
      FileReading reading,
      LocalFile file,
      List<Glimpse> chosen,
      Map<String, String> stamps) {
    this.inventory = inventory;
    this.reading = reading;
    this.file = file;
    this.chosen = chosen;
    this.stamps = stamps;
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public long size() {
    return file.size();
  }

  /** Of the file, of what is read in it, and of all that describes that or is included in it. */
  @Override
  public String stamp() {
    if (notes.stream().anyMatch(note -> note.mayRecover)) {
      return "to be read again";
    }
    List<Object> all = new ArrayList<>(List.of(file.stamp()));
    Set<String> others = inventory.memory.read(file, known -> new TreeSet<>(known.includes()));
    for (Glimpse own : chosen) {
      all.addAll(List.of(own.name(), own.knownKind(), inventory.describing().stamp(own.name())));
      others.addAll(inventory.describers(own.name()));
    }
    others.forEach(
        other -> all.add(stamps.computeIfAbsent(other, name -> name + inventory.tree.stamp(name))));
    return FileCollection.digest(all);
  }

  @Override
  public String note() {
    try {
      return SurveyMemory.JSON.writeValueAsString(notes);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<FileNote> notesIn(List<String> notes) {
    return notes.stream().flatMap(note -> notesIn(note).stream()).toList();
  }

  private static List<FileNote> notesIn(String note) {
    try {
      return List.of(SurveyMemory.JSON.readValue(note, FileNote[].class));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void read(Consumer<? super Candidate> taker) {
    notes = read(any -> true, (record, soFar) -> taker.accept(record));
    Set<String> includes = new TreeSet<>();
    for (FileNote note : notes) {
      includes.addAll(note.valuesOf(PassageSink.Trait.INCLUDE));
      includes.addAll(note.valuesOf(PassageSink.Trait.MEMBER));
    }
    inventory.memory.change(
        file,
        known -> {
          known.includes().clear();
          known.includes().addAll(includes);
        });
  }

  @Override
  public void sample(Predicate<String> isWanted, Predicate<Candidate> takesMore) {
    boolean[] goesOn = {true};
    read(
        name -> goesOn[0] && isWanted.test(name),
        (record, soFar) -> {
          goesOn[0] = takesMore.test(record);
          if (!goesOn[0]) {
            throw new FileReading.Enough();
          }
        });
  }

  private List<FileNote> read(Predicate<String> isWanted, BiConsumer<Candidate, FileNote> taker) {
    Map<String, Glimpse> open = new LinkedHashMap<>();
    chosen.forEach(own -> open.put(own.name(), own));
    List<FileNote> read = new ArrayList<>();
    Exception failure = new Unreadable(0, "has changed while it was read");
    try {
      if (open.keySet().stream().anyMatch(isWanted)) {
        inventory.tree.unpack(
            file,
            input -> {
              Glimpse own = open.remove(input.name());
              if (own != null && isWanted.test(own.name())) {
                Optional<String> companion =
                    Optional.ofNullable(inventory.companions.get(own.name()));
                read.add(
                    reading.read(
                        input,
                        own.knownKind().reader(),
                        companion,
                        inventory.describing().of(own.name()),
                        taker));
              }
              return open.keySet().stream().anyMatch(isWanted);
            });
      }
    } catch (IOException e) {
      failure = e;
    }
    for (String name : open.keySet()) {
      FileNote note = new FileNote();
      note.name = name;
      note.mayRecover = true;
      note.fault(failure);
      read.add(note);
    }
    return read;
  }
}
