package org.fcsgateway.adapters.documents.xml;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.text.Characters;
import org.jspecify.annotations.Nullable;

/**
 * Takes the text of one document in TEI, and gives it in passages: each speech and each entry is
 * one.
 */
final class TeiText implements XmlEvents.Handler {
  /** These hold annotation, or an editor's words for something that was no speech. */
  private static final Set<String> NO_TEXT =
      Set.of("linkgrp", "spangrp", "fs", "timeline", "interpgrp", "joingrp", "binaryobject");

  private static final Set<String> EVENTS = Set.of("gap", "incident", "kinesic", "vocal");
  private static final Set<String> SPEECHES = Set.of("sp", "u", "annotationblock");

  /** FreeDict tells its languages by a file's name alone, as in {@code gla-deu}. */
  private static final Pattern DICTIONARY = Pattern.compile("([a-z]{3})-[a-z]{3}");

  private static final Pattern BETWEEN_IDS = Pattern.compile("[\\s#]+");

  private record Scope(XmlTag tag, Metadata metadata) {}

  private final ReadingJob job;
  private TeiPersons persons;
  private final TeiTimeline timeline;
  private final UnaryOperator<String> inDocument;
  private final MarkupRules rules;
  private final MarkupCutter cutter;
  private final Deque<XmlTag> open = new ArrayDeque<>();
  private final Deque<Scope> scopes = new ArrayDeque<>();
  private @Nullable XmlCopy entry;
  private @Nullable XmlCopy cast;
  private @Nullable StringBuilder label;
  private int ignored;
  private boolean hasTokens;
  private boolean hasSentences;

  /** Takes what puts a passage into its document, after the header. */
  TeiText(
      ReadingJob job,
      Metadata document,
      TeiPersons persons,
      TeiTimeline timeline,
      UnaryOperator<String> inDocument) {
    this.job = job;
    this.persons = persons;
    this.timeline = timeline;
    this.inDocument = inDocument;
    MarkupRules given = job.options().markup();
    Set<String> skipped = new HashSet<>(given.skipped());
    if (!given.block().contains("speaker") && !given.inline().contains("speaker")) {
      skipped.add("speaker");
    }
    rules = new MarkupRules(Format.XML, skipped, given.inline(), given.block(), given.reading());
    cutter = new MarkupCutter(rules::mayBeBlock);
    scopes.push(new Scope(XmlTag.of(""), document));
  }

  @Override
  public void start(XmlTag tag) throws IOException {
    String kind = tag.kind();
    if (kind.equals("timeline") || kind.equals("when")) {
      timeline.take(tag);
    }
    if (cast != null) {
      cast.start(tag);
    } else if (kind.equals("listperson")
        && open.stream().anyMatch(above -> above.kind().equals("front"))) {
      cast = new XmlCopy(tag, FileLimits.UNIT);
    }
    if (entry != null) {
      entry.start(tag);
    } else if (ignored > 0
        || NO_TEXT.contains(kind)
        || (kind.equals("desc") && !open.isEmpty() && EVENTS.contains(open.element().kind()))) {
      ignored++;
    } else if (kind.equals("entry") || kind.equals("entryfree")) {
      emit();
      entry = new XmlCopy(withLanguage(tag), FileLimits.UNIT);
    } else {
      if (SPEECHES.contains(kind)
          || (!tag.get("lang").isEmpty() && kind.matches("text|body|div[1-7]?"))) {
        emit();
        scopes.push(new Scope(tag, described(tag)));
      }
      label =
          kind.equals("speaker") && scopes.element().tag().get("who").isEmpty()
              ? new StringBuilder()
              : label;
      hasTokens |= kind.equals("w");
      hasSentences |= kind.equals("s");
      open.push(tag);
      cutter.start(tag);
    }
  }

  private XmlTag withLanguage(XmlTag tag) {
    Matcher pair = DICTIONARY.matcher(FileNames.stem(job.file().name()));
    if (scopes.element().metadata().get(Metadata.LANGUAGE).isEmpty() && pair.matches()) {
      describeAnew(Metadata.LANGUAGE, pair.group(1));
    }
    List<String> language = scopes.element().metadata().get(Metadata.LANGUAGE);
    return language.size() != 1 || !tag.get("lang").isEmpty()
        ? tag
        : new XmlTag(
            tag.name(),
            tag.kind(),
            Stream.concat(tag.attributes().stream(), Stream.of("xml:lang", language.get(0)))
                .toList());
  }

  private void describeAnew(String field, String value) {
    Scope scope = scopes.pop();
    scopes.push(new Scope(scope.tag(), scope.metadata().within().set(field, value)));
  }

  private Metadata described(XmlTag tag) {
    Metadata own = scopes.element().metadata().within().set(Metadata.LANGUAGE, tag.get("lang"));
    if (SPEECHES.contains(tag.kind())) {
      List<String> who =
          BETWEEN_IDS.splitAsStream(tag.get("who")).filter(id -> !id.isEmpty()).toList();
      who.forEach(own::key);
      persons.describe(who, own);
      own.set("who", who)
          .set("ana", List.of(tag.get("ana").replace("#", "").split(" ", -1)))
          .set(Metadata.ID, tag.get("id"))
          .key(tag.get("id"))
          .set(Metadata.START, timeline.seconds(tag.get("start")))
          .set(Metadata.END, timeline.seconds(tag.get("end")));
    }
    return own;
  }

  @Override
  public void text(String text) throws IOException {
    if (cast != null) {
      cast.text(text);
    }
    if (entry != null) {
      entry.text(text);
    } else if (ignored == 0) {
      cutter.text(text);
      if (label != null) {
        label.append(text);
      }
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Two speeches may start alike.
  public void end(XmlTag tag) throws IOException {
    Optional<String> listed = cast == null ? Optional.empty() : cast.end();
    if (listed.isPresent()) {
      persons = persons.with(new TeiHeader(listed.get()));
      cast = null;
    }
    if (entry != null) {
      Optional<String> whole = entry.end();
      if (whole.isPresent()) {
        entry = null;
        give(whole.get(), tag.name(), new Content.Entry(whole.get(), rules));
      }
      return;
    }
    if (ignored > 0) {
      ignored--;
      return;
    }
    open.pop();
    if (label != null && tag.kind().equals("speaker")) {
      describeAnew(
          Metadata.SPEAKER, Characters.squeeze(label.toString()).replaceFirst("[.:]$", ""));
      label = null;
    }
    boolean endsScope =
        scopes.element().tag() == tag
            && (SPEECHES.contains(tag.kind()) || !tag.attributes().isEmpty());
    if (cutter.end() || endsScope || open.isEmpty()) {
      emit();
    }
    if (endsScope) {
      scopes.pop();
    }
    if (open.isEmpty()) {
      cutter
          .awaitedAnchor()
          .ifPresent(
              id ->
                  job.sink()
                      .fault(0, "has a deletion or addition up to #" + id + ", which never comes"));
    }
  }

  /** Gives what has come since the last cut. A tokenised utterance without sentences is one. */
  void emit() throws IOException {
    Optional<String> passage = cutter.cut();
    XmlTag scope = scopes.element().tag();
    if (passage.isPresent()) {
      boolean isUtterance = scope.kind().equals("u") && hasTokens && !hasSentences;
      String stored =
          isUtterance
              ? passage.get().replaceFirst("(?s)(<u(?: [^<>]*)?>)(.*)</u>", "$1<s>$2</s></u>")
              : passage.get();
      give(
          stored,
          SPEECHES.contains(scope.kind()) ? scope.name() : "",
          new Content.Markup(stored, rules, isUtterance));
    }
    hasTokens = false;
    hasSentences = false;
  }

  private void give(String stored, String element, Content content) throws IOException {
    job.sink()
        .passage(
            PathFields.added(
                scopes.element().metadata(),
                job.options(),
                () -> inDocument.apply(stored),
                element),
            content);
  }
}
