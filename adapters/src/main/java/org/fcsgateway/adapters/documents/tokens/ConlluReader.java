package org.fcsgateway.adapters.documents.tokens;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.FileLines;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.markup.TokenisedSentence;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Reads CoNLL-U and CoNLL-U Plus. A sentence with a malformed line is lost, and the others are
 * read.
 */
public final class ConlluReader implements FormatReader {
  private static final List<String> STANDARD =
      List.of("id form lemma upos xpos feats head deprel deps misc".split(" "));
  private static final Pattern RANGE = Pattern.compile("([0-9]{1,6})-([0-9]{1,6})");
  private static final Pattern EMPTY_NODE = Pattern.compile("[0-9]+\\.[0-9]+");

  /** As in {@code de_gsd-ud-dev}. */
  private static final Pattern TREEBANK = Pattern.compile("([a-z]{2,3})_[a-z0-9]+-ud-.*");

  /** Comments that describe the document although they stand before its first sentence. */
  private static final Set<String> OF_DOCUMENT =
      Set.of(Metadata.TITLE, Metadata.AUTHOR, Metadata.DATE);

  private List<String> columns = STANDARD;
  private Metadata ofFile = new Metadata();
  private Metadata document = ofFile;
  private final Map<String, List<String>> comments = new LinkedHashMap<>();
  private List<String> lines = new ArrayList<>();
  private Map<Span, String> written = new HashMap<>();
  private BitSet glued = new BitSet();
  private long size;
  private boolean isBroken;
  private boolean usesGlue;

  @Override
  public void read(ReadingJob job) throws IOException {
    Matcher treebank = TREEBANK.matcher(FileNames.own(job.file().name()));
    ofFile = new Metadata().set(Metadata.LANGUAGE, treebank.matches() ? treebank.group(1) : "");
    document = ofFile;
    usesGlue = job.file().headText().contains("SpaceAfter=No");
    FileLines all = new FileLines(job.text());
    for (String line = all.next(); line != null; line = all.next()) {
      boolean isComment =
          line.startsWith("#") && (columns.get(0).equals("id") || line.indexOf('\t') < 0);
      // The empty line may be missing where files were joined.
      if (line.isBlank()
          || (!lines.isEmpty()
              && (isComment
                  ? line.contains("sent_id") || line.contains("newdoc")
                  : startsAnew(line)))) {
        finish(job.sink());
      }
      size += line.length();
      if (size > FileLimits.UNIT) {
        throw FileLimits.unitTooLong(all.number());
      } else if (isComment) {
        comment(line);
      } else if (!line.isBlank() && !isBroken) {
        token(line, all.number(), job.sink());
      }
    }
    finish(job.sink());
  }

  private boolean startsAnew(String line) {
    return columns.get(0).equals("id") && (line.startsWith("1\t") || line.startsWith("1-"));
  }

  private void comment(String line) {
    int equals = line.indexOf('=');
    String name = line.substring(1, equals < 0 ? line.length() : equals).strip();
    String value = equals < 0 ? "" : line.substring(equals + 1).strip();
    if (name.equals("global.columns") && !value.isEmpty()) {
      columns = List.of(value.toLowerCase(Locale.ROOT).split("\\s+"));
    } else if (name.equals("newdoc") || name.equals("newdoc id") || name.equals("newdoc_id")) {
      document = ofFile.nextDocument().set(Metadata.ID, value).key(value);
    } else if (name.equals("newpar id")) {
      document = document.within().set("par_id", value);
    } else if (name.startsWith("newdoc ")
        || name.startsWith("meta::")
        || OF_DOCUMENT.contains(name)) {
      document =
          document
              .within()
              .setAll(Map.of(name.replaceFirst("^(newdoc |meta::)", ""), List.of(value)));
    } else if (!value.isEmpty()) {
      comments.put(name, List.of(value));
    }
  }

  private void token(String line, long number, PassageSink sink) {
    int cells = 1;
    for (int tab = line.indexOf('\t'); tab >= 0; tab = line.indexOf('\t', tab + 1)) {
      cells++;
    }
    String id = ConlluColumns.cell(line, columns.indexOf("id"));
    boolean isWord = !columns.contains("id") || Metadata.isNumber(id);
    Matcher range = isWord ? null : RANGE.matcher(id);
    if (cells < columns.size()
        || (cells > columns.size() && !ConlluColumns.cell(line, columns.size()).isBlank())) {
      lose(
          sink,
          number,
          "has "
              + cells
              + " columns in a line, where CoNLL-U has "
              + columns.size()
              + " with tabs between them");
    } else if (form(line).isBlank()) {
      lose(sink, number, "has a word without a form");
    } else if (range == null) {
      lines.add(line);
      noteGlue(line, lines.size());
    } else if (range.matches()) {
      int end =
          lines.size() + Integer.parseInt(range.group(2)) - Integer.parseInt(range.group(1)) + 1;
      written.put(new Span(lines.size(), end), form(line));
      noteGlue(line, Math.max(0, end));
    } else if (!EMPTY_NODE.matcher(id).matches()) {
      lose(sink, number, "has a line that starts with no word's number");
    }
  }

  private String form(String line) {
    return Characters.nfc(ConlluColumns.cell(line, columns.indexOf("form")));
  }

  private void noteGlue(String line, int next) {
    if (line.contains("SpaceAfter=No")) {
      glued.set(next);
      usesGlue = true;
    }
  }

  private void lose(PassageSink sink, long line, String cause) {
    isBroken = true;
    sink.fault(line, cause);
  }

  private void finish(PassageSink sink) throws IOException {
    if (!lines.isEmpty() && !isBroken) {
      List<String> text = comments.remove("text");
      Metadata metadata =
          document.within().setAllOfPart(comments).partKey("par_id").partKey("sent_id");
      dropOddRanges(sink);
      sink.passage(
          metadata,
          new Content.Sentence(
              lines.stream().map(this::form).toList(),
              written,
              new ConlluColumns(columns, lines),
              runningText(text),
              false));
    }
    if (!lines.isEmpty() || isBroken) {
      comments.clear();
    }
    lines = new ArrayList<>();
    written = new HashMap<>();
    glued = new BitSet();
    size = comments.isEmpty() ? 0 : size;
    isBroken = false;
  }

  private void dropOddRanges(PassageSink sink) {
    List<Span> runs = List.copyOf(written.keySet());
    if (Span.merge(runs).size() < runs.size()
        || runs.stream().anyMatch(run -> run.end() < run.start() + 2 || run.end() > lines.size())) {
      sink.remark("sentences whose multiword tokens do not fit their words, and are ignored");
      written.clear();
    }
  }

  /** Where a file never says that a space is missing, its spacing is not known. */
  private Function<TokenisedSentence, ReadText> runningText(@Nullable List<String> given) {
    BitSet own = glued;
    if (given != null) {
      return sentence -> sentence.inText(given.get(0));
    }
    if (!usesGlue) {
      return sentence -> sentence.spaced(own, false);
    }
    return sentence -> {
      StringBuilder text = new StringBuilder();
      List<String> forms = sentence.forms();
      for (int i = 0; i < forms.size(); i++) {
        text.append(own.get(i) || forms.get(i).isEmpty() ? "" : " ").append(forms.get(i));
      }
      return sentence.inText(text.toString());
    };
  }
}
