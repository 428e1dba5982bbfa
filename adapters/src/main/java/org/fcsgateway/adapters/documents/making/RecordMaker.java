package org.fcsgateway.adapters.documents.making;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.tables.MetadataTable;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.XmlParser;
import org.jspecify.annotations.Nullable;

/** Takes the passages of one file, and gives records. */
final class RecordMaker implements PassageSink {
  /** So many tokens tell their columns' roles. */
  private static final int SAMPLE = 200;

  /** So many characters tell whether a file is running text. */
  private static final int PROSE = 50_000;

  private record Waiting(Metadata metadata, Content content) {}

  private final RecordRules rules;
  private final FileNote note;
  private final Consumer<Candidate> records;
  private final ContentReader contents;
  private final FieldMaker fieldMaker;
  private final AnnotationGaps gaps;
  private final List<Waiting> waiting = new ArrayList<>();

  /** The texts that are to be one record, with its fields. */
  private final List<ReadText> batch = new ArrayList<>();

  private Map<String, List<String>> batchFields = Map.of();
  private long batchSize;
  private @Nullable Object document;
  private @Nullable Metadata lastMetadata;
  private Map<String, List<String>> lastFields = Map.of();

  RecordMaker(
      RecordRules rules, List<MetadataTable> tables, FileNote note, Consumer<Candidate> records) {
    this.rules = rules;
    this.note = note;
    this.records = records;
    contents = new ContentReader(rules);
    gaps = new AnnotationGaps(rules.layers(), note);
    fieldMaker = new FieldMaker(rules, tables, note);
  }

  @Override
  public void passage(Metadata metadata, Content given) throws Unreadable {
    Optional<MarkupRules> ofCells =
        rules.text().markup().filter(markup -> markup.format() == Format.XML);
    Content content =
        given instanceof Content.Cell cell && ofCells.isPresent()
            ? new Content.Markup(cell.text(), ofCells.get(), false)
            : given;
    int seen = contents.look(content);
    if (seen == 0) {
      make(metadata, content);
    } else if (waiting.add(new Waiting(metadata, content))
        && (seen >= SAMPLE || waiting.size() >= SAMPLE)) {
      settle();
    }
  }

  private void settle() throws Unreadable {
    List<Waiting> all = List.copyOf(waiting);
    waiting.clear();
    contents.settle(this);
    for (Waiting passage : all) {
      make(passage.metadata(), passage.content());
    }
  }

  /** Gives what it still holds. */
  void finish() throws Unreadable {
    if (!waiting.isEmpty()) {
      settle();
    }
    gaps.endDocument();
    flush();
  }

  @SuppressWarnings(
      "ReferenceEquality") // A reader gives the same metadata for as long as that holds.
  private void make(Metadata metadata, Content content) throws Unreadable {
    lastFields = metadata == lastMetadata ? lastFields : fieldMaker.of(metadata);
    lastMetadata = metadata;
    if (rules.isDictionary() && content instanceof Content.Entry entry) {
      entries(entry, metadata);
      return;
    }
    ReadText text = contents.read(content);
    if (rules.text().units(text).isEmpty()
        && !(rules.isDictionary() && content instanceof Content.Cell)) {
      return;
    }
    if (rules.isDictionary()
        && !(content instanceof Content.Cell)
        && !(content instanceof Content.Markup markup
            && rules.text().markup().equals(Optional.of(markup.rules())))) {
      note.remark("passages outside any entry, which a dictionary does not search");
      return;
    }
    boolean isNew = isNewDocument(metadata);
    count(text, content);
    boolean isWholeRecord = !rules.text().splits() && !rules.isDictionary();
    if (isWholeRecord ? isNew : !lastFields.equals(batchFields) || batchSize >= rules.batch()) {
      flush();
    }
    if (isWholeRecord || content instanceof Content.Sentence || content instanceof Content.Whole) {
      add(text);
    } else {
      flush();
      records.accept(candidate(stored(content, text), lastFields, text));
    }
  }

  private boolean isNewDocument(Metadata metadata) {
    boolean isNew = !metadata.document().equals(document);
    document = metadata.document();
    if (isNew) {
      note.documents++;
      gaps.endDocument();
    }
    return isNew;
  }

  private static String stored(Content content, ReadText text) {
    if (content instanceof Content.Markup markup) {
      return markup.stored();
    }
    return content instanceof Content.Entry entry
        ? entry.stored()
        : content instanceof Content.Cell cell ? cell.text() : text.text();
  }

  private void add(ReadText text) throws Unreadable {
    batchSize += text.text().length();
    if (batchSize > FileLimits.UNIT) {
      throw FileLimits.unitTooLong(0);
    }
    if (batch.isEmpty()) {
      batchFields = lastFields;
    } else if (!lastFields.equals(batchFields)) {
      Map<String, List<String>> all = new LinkedHashMap<>(batchFields);
      lastFields.forEach(
          (name, values) ->
              all.merge(
                  name,
                  values,
                  (a, b) -> Stream.concat(a.stream(), b.stream()).distinct().toList()));
      batchFields = all;
    }
    batch.add(text);
  }

  private void flush() {
    if (!batch.isEmpty()) {
      ReadText text = batch.size() == 1 ? batch.get(0) : ReadText.joined(batch);
      batch.clear();
      batchSize = 0;
      records.accept(candidate(text.text(), batchFields, text));
    }
  }

  private static Candidate candidate(
      String stored, Map<String, List<String>> fields, ReadText text) {
    return new Candidate(stored, Fields.of(fields), List.of(), null, null, text);
  }

  /** An entry within another is one of its own too. */
  private void entries(Content.Entry entry, Metadata metadata) {
    isNewDocument(metadata);
    note.characters += entry.stored().length();
    for (XdmNode element :
        XmlParser.parse(entry.stored())
            .select(Steps.descendantOrSelf(Elements::isElement))
            .toList()) {
      if (Elements.name(element).matches("entry(Free)?")) {
        note.units++;
        records.accept(Candidate.of("", new EntryElement(lastFields, element)));
      }
    }
  }

  private record EntryElement(Map<String, List<String>> fields, XdmNode element) implements Fields {
    @Override
    public Collection<String> names() {
      return fields.keySet();
    }

    @Override
    public List<String> values(String name) {
      return fields.getOrDefault(name, List.of());
    }

    @Override
    public Optional<XdmNode> record() {
      return Optional.of(element);
    }
  }

  private void count(ReadText text, Content content) {
    int length = text.text().length();
    List<Tokens> sentences = text.tokenisedSentences();
    note.characters += length;
    note.inEntries += content instanceof Content.Entry ? length : 0;
    note.units += rules.isDictionary() ? 1 : text.sentences().size();
    note.sentences += sentences.size();
    boolean isUtterance =
        content instanceof Content.Sentence sentence
            ? sentence.isUtterance()
            : content instanceof Content.Markup markup && markup.isUtterance();
    note.utterances += isUtterance ? sentences.size() : 0;
    note.inProse += !sentences.isEmpty() ? length : note.inProse < PROSE ? inProse(text) : 0;
    lastFields.getOrDefault(Metadata.LANGUAGE, List.of()).stream()
        .filter(language -> note.languages.size() < 100)
        .forEach(language -> note.languages.merge(language, (long) length, Long::sum));
    if (sentences.isEmpty()) {
      Words.each(text.text(), (start, end) -> note.words++);
    }
    sentences.forEach(tokens -> note.tokens += tokens.size());
    gaps.add(text);
  }

  private static long inProse(ReadText text) {
    return text.sentences().stream()
        .map(span -> span.of(text.text()))
        .filter(
            unit ->
                unit.length() > 100
                    || unit.codePoints()
                        .skip(Math.max(0, unit.length() - 3))
                        .anyMatch(Sentences::mayEndWith))
        .mapToLong(String::length)
        .sum();
  }

  @Override
  public void fault(long line, String cause) {
    note.fault(new Unreadable(line, cause));
  }

  @Override
  public void doubt(String what) {
    note.doubts.add(what);
  }

  @Override
  public void remark(String what) {
    note.remark(what);
  }

  @Override
  public void trait(Trait trait, String value) {
    note.trait(trait, value);
  }
}
