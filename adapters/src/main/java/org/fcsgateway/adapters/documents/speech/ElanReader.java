package org.fcsgateway.adapters.documents.speech;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.adapters.documents.xml.XmlEvents;
import org.fcsgateway.core.tokens.Tokens;

/**
 * Reads ELAN. Each annotation of a transcription is an utterance, and they come in the order of
 * time.
 */
public final class ElanReader implements FormatReader {
  private record Said(long time, Metadata metadata, Content content) {}

  private final ElanDocument document = new ElanDocument();

  @Override
  public void read(ReadingJob job) throws IOException {
    XmlEvents.read(job, document);
    ElanTiers tiers = new ElanTiers(document, job.options().tiers());
    List<ElanDocument.Tier> spoken = tiers.transcriptions();
    Set<String> read = spoken.stream().map(ElanDocument.Tier::id).collect(Collectors.toSet());
    document.tiers().stream()
        .filter(tier -> !tier.notes().isEmpty())
        .forEach(
            tier ->
                job.sink()
                    .remark(
                        "tiers of the type \""
                            + tier.type()
                            + "\" that are "
                            + (read.contains(tier.id()) ? "" : "not ")
                            + "read as the text"));
    if (spoken.isEmpty() && document.tiers().stream().anyMatch(tier -> !tier.notes().isEmpty())) {
      job.sink()
          .fault(0, "has no tier that is known to be its transcription. Name it in \"tiers\"");
    }
    Metadata file = new Metadata().set("media", document.recording());
    List<Said> said = new ArrayList<>();
    spoken.forEach(tier -> addUtterances(tier, tiers, file, said));
    said.sort(Comparator.comparingLong(Said::time));
    for (Said turn : said) {
      job.sink().passage(turn.metadata(), turn.content());
    }
  }

  private void addUtterances(
      ElanDocument.Tier tier, ElanTiers tiers, Metadata file, List<Said> said) {
    Metadata ofTier =
        file.within()
            .set("tier", tier.id())
            .set(Metadata.SPEAKER, tier.id().replaceFirst("^[^@]*@?", ""));
    List<ElanDocument.Tier> lineage = new ArrayList<>(document.lineage(tier));
    Collections.reverse(lineage);
    lineage.forEach(
        own ->
            ofTier.set(Metadata.SPEAKER, own.participant()).set(Metadata.LANGUAGE, own.language()));
    ofTier.get(Metadata.SPEAKER).forEach(ofTier::key);
    Optional<ElanDocument.Tier> words = tiers.words(tier);
    Map<String, ElanDocument.Tier> annotation = words.map(tiers::annotation).orElse(Map.of());
    List<ElanDocument.Tier> beside = tiers.beside(tier);
    for (ElanDocument.Note note : tier.notes()) {
      ElanDocument.Note aligned = document.aligned(note);
      Metadata metadata = ofTier.within();
      beside.forEach(
          other ->
              metadata.set(
                  other.id().replaceFirst("@.*", ""),
                  document.under(note, other).stream().map(ElanDocument.Note::value).toList()));
      metadata
          .set(Metadata.START, document.time(aligned.from()))
          .set(Metadata.END, document.time(aligned.to()));
      List<ElanDocument.Note> tokens =
          words.map(own -> document.under(note, own)).orElse(List.of()).stream()
              .filter(token -> !token.value().isEmpty())
              .toList();
      if (!note.value().isEmpty()) {
        Content content =
            tokens.isEmpty()
                ? Utterances.of(note.value())
                : tokenised(note, tokens, words.orElseThrow(), annotation);
        said.add(new Said(document.earliest(aligned.from()), metadata, content));
      }
    }
  }

  private Content tokenised(
      ElanDocument.Note utterance,
      List<ElanDocument.Note> tokens,
      ElanDocument.Tier words,
      Map<String, ElanDocument.Tier> annotation) {
    Map<String, List<String>> columns = new HashMap<>();
    annotation.forEach(
        (name, tier) ->
            columns.put(
                name,
                tokens.stream()
                    .map(
                        token ->
                            below(token, words, tier)
                                .map(ElanDocument.Note::value)
                                .filter(value -> !value.isEmpty())
                                .distinct()
                                .collect(joining(String.valueOf(Tokens.OR))))
                    .toList()));
    columns.put(
        Content.Annotation.START,
        tokens.stream().map(token -> document.time(token.from())).toList());
    columns.put(
        Content.Annotation.END, tokens.stream().map(token -> document.time(token.to())).toList());
    return Utterances.of(
        utterance.value(), tokens.stream().map(ElanDocument.Note::value).toList(), columns);
  }

  /** A word may have several analyses, and each of those several parts. */
  private Stream<ElanDocument.Note> below(
      ElanDocument.Note token, ElanDocument.Tier words, ElanDocument.Tier tier) {
    List<ElanDocument.Tier> steps =
        document.lineage(tier).stream().takeWhile(own -> !own.id().equals(words.id())).toList();
    List<ElanDocument.Note> notes = List.of(token);
    for (int i = steps.size() - 1; i >= 0; i--) {
      ElanDocument.Tier step = steps.get(i);
      notes =
          notes.stream().flatMap(note -> document.under(note, step).stream()).distinct().toList();
    }
    return notes.stream();
  }
}
