package org.fcsgateway.adapters.documents.tokens;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.FileLines;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.core.tokens.Tokens;

/**
 * Reads a vertical file: a token on each line, with tabs between its columns, and tags on lines of
 * their own.
 */
public final class VerticalReader implements FormatReader {
  private static final Set<String> SENTENCES = Set.of("s", "sentence", "sent");
  private static final Set<String> UTTERANCES = Set.of("u", "utterance");

  private static final int MOST_COLUMNS = 200;

  /** Korp's files name their columns in a comment. */
  private static final Pattern NAMES = Pattern.compile("#vrt positional-attributes:(.*?)-->");

  private CorpusRegistry registry = CorpusRegistry.NONE;
  private OpenStructures structures = new OpenStructures(registry);
  private List<String> names = List.of();
  private int width;
  private boolean usesGlue;
  private List<String[]> rows = new ArrayList<>();
  private BitSet glued = new BitSet();
  private Metadata metadata = new Metadata();
  private boolean isUtterance;
  private boolean mayEnd;
  private long size;

  @Override
  public void read(ReadingJob job) throws IOException {
    registry =
        job.fromCompanion(CorpusRegistry.class, CorpusRegistry::read).orElse(CorpusRegistry.NONE);
    structures = new OpenStructures(registry);
    job.sink().trait(PassageSink.Trait.TITLE, registry.setting("NAME"));
    job.sink().trait(PassageSink.Trait.PID, registry.setting("INFOHREF"));
    Matcher comment = NAMES.matcher(job.file().headText());
    names =
        !job.options().columns().isEmpty()
            ? job.options().columns()
            : comment.find()
                ? List.of(comment.group(1).replace("/", "").strip().split("\\s+"))
                : registry.columns();
    takeWidth(job);
    usesGlue = job.file().headText().contains("<g/>");
    FileLines lines = new FileLines(job.text(registry.charset()));
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<VerticalTag> tags = VerticalTag.in(line);
      for (VerticalTag tag : tags) {
        tag(tag, job.sink());
      }
      if (line.isBlank() && !isInUnit()) {
        finish(job.sink());
      } else if (tags.isEmpty() && !line.isBlank()) {
        token(line, lines.number(), job);
      }
    }
    finish(job.sink());
  }

  private boolean isInUnit() {
    return structures.isOpen(SENTENCES) || structures.isOpen(UTTERANCES);
  }

  private void tag(VerticalTag tag, PassageSink sink) throws IOException {
    if (tag.name().equals("g")) {
      glued.set(rows.size());
      usesGlue = true;
      return;
    }
    boolean isUnit =
        SENTENCES.contains(tag.name())
            || (UTTERANCES.contains(tag.name()) && !structures.isOpen(SENTENCES));
    if (isUnit || !(isInUnit() || tag.isEmpty() || OpenStructures.isInline(tag.name()))) {
      finish(sink);
    }
    structures.take(tag);
  }

  private void token(String line, long number, ReadingJob job) throws IOException {
    String[] row = line.split("\t", -1);
    row[0] = Characters.nfc(VerticalTag.unescaped(row[0].strip()));

    if (row[0].isEmpty() || (row.length == 1 && width > 1 && row[0].indexOf(' ') > 0)) {
      job.sink()
          .fault(
              number, "has a line that is neither a tag nor a token with tabs between its columns");
      return;
    }
    if (row.length != width) {
      job.sink()
          .remark(
              "tokens with "
                  + (row.length < width ? "fewer" : "more")
                  + " columns than the others");
    }
    // Outside any sentence, one ends at its sign and the quotation marks after that.
    if (mayEnd
        && Characters.isWord(row[0].codePointAt(0))
        && !Character.isLowerCase(row[0].codePointAt(0))) {
      finish(job.sink());
    }
    boolean isSign = row[0].codePoints().noneMatch(Characters::isWord);
    mayEnd =
        isSign
            && !isInUnit()
            && (mayEnd || (!row[0].equals(";") && Sentences.mayEndWith(row[0].codePointAt(0))));
    if (rows.isEmpty()) {
      metadata = structures.metadata();
      isUtterance = structures.isOpen(UTTERANCES) && !structures.isOpen(SENTENCES);
    }
    rows.add(row);
    size += line.length() + 16L * row.length;
    if (size > FileLimits.UNIT) {
      throw FileLimits.unitTooLong(number);
    }
  }

  /** That of most of the first tokens. */
  private void takeWidth(ReadingJob job) {
    width =
        job
            .file()
            .headText()
            .lines()
            .filter(line -> !line.isBlank() && VerticalTag.in(line).isEmpty())
            .limit(500)
            .collect(
                Collectors.groupingBy(
                    line -> Math.min(MOST_COLUMNS, line.split("\t", -1).length),
                    TreeMap::new,
                    Collectors.counting()))
            .descendingMap()
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(Math.max(1, names.size()));
    if (!names.isEmpty() && names.size() != width && job.options().columns().isEmpty()) {
      job.sink()
          .doubt(
              "has "
                  + width
                  + " columns, but its registry names "
                  + names.size()
                  + ", so that is not used. Name them in \"columns\"");
      names = List.of();
    }
    List<String> given = names;
    names =
        IntStream.range(0, width)
            .mapToObj(i -> i < given.size() ? given.get(i) : String.valueOf(i + 1))
            .toList();
  }

  private void finish(PassageSink sink) throws IOException {
    BitSet own = glued;
    boolean isGlueUsed = usesGlue;
    if (!rows.isEmpty()) {
      sink.passage(
          metadata,
          new Content.Sentence(
              rows.stream().map(row -> row[0]).toList(),
              Map.of(),
              new Cells(names, rows, registry),
              sentence -> sentence.spaced(own, isGlueUsed),
              isUtterance));
    }
    rows = new ArrayList<>();
    glued = new BitSet();
    mayEnd = false;
    size = 0;
  }

  private record Cells(List<String> all, List<String[]> rows, CorpusRegistry registry)
      implements Content.Annotation {
    @Override
    public Collection<String> names() {
      return all.subList(1, all.size());
    }

    @Override
    public List<String> column(String name) {
      int number = all.indexOf(name);
      return rows.stream()
          .map(
              row ->
                  number < 0 || number >= row.length
                      ? ""
                      : VerticalTag.unescaped(row[number].strip()))
          .map(value -> String.join(String.valueOf(Tokens.OR), registry.values(name, value)))
          .toList();
    }
  }
}
