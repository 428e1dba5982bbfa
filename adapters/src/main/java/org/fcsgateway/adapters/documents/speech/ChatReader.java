package org.fcsgateway.adapters.documents.speech;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.FileLines;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Tokens;

/** Reads CHAT, the format of CHILDES and TalkBank. */
public final class ChatReader implements FormatReader {
  private static final Pattern BULLET =
      Pattern.compile("\\x15[^\\x15]*?(\\d{1,12})_(\\d{1,12})-?\\x15|\\x15[^\\x15]*+\\x15?");
  private static final Pattern ANALYSIS = Pattern.compile("(?:[^|#]*#)?([^|]+)\\|([^-&=]*).*");
  private static final Pattern IN_COMPOUND = Pattern.compile("\\+[^|+]*+\\|");
  private static final Pattern NO_WORD = Pattern.compile("(cm|end|beg|bq|eq|punct)\\||0");
  private static final Pattern OWN_LANGUAGE = Pattern.compile("\\[- (\\w+)]");
  private static final List<String> ID =
      List.of("lang", "corpus", "who", "age", "sex", "group", "ses", "role", "education");
  private static final DateTimeFormatter DATE =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("d-MMM-uuuu")
          .toFormatter(Locale.ENGLISH);

  private final Map<String, Map<String, List<String>>> participants = new HashMap<>();

  /** The lines of the utterance at hand, by their tiers. */
  private final Map<String, String> tiers = new LinkedHashMap<>();

  private Metadata document = new Metadata();

  @Override
  public void read(ReadingJob job) throws IOException {
    FileLines lines = new FileLines(job.text());
    StringBuilder whole = new StringBuilder();
    long start = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!line.isBlank() && !Character.isWhitespace(line.charAt(0))) {
        take(whole.toString(), start, job);
        whole.setLength(0);
        start = lines.number();
      }
      if (whole.append(' ').append(line).length() > FileLimits.UNIT / 8) {
        throw FileLimits.unitTooLong(start);
      }
    }
    take(whole.toString(), start, job);
    finish(job);
  }

  private void take(String whole, long number, ReadingJob job) throws IOException {
    String line = whole.strip();
    int colon = line.indexOf(':');
    if (line.startsWith("*") || line.startsWith("@")) {
      finish(job);
    }
    if (line.startsWith("@")) {
      header(
          colon < 0 ? line : line.substring(0, colon),
          colon < 0 ? "" : line.substring(colon + 1).strip());
    } else if (colon > 1 && (line.startsWith("*") || line.startsWith("%"))) {
      if (line.startsWith("*") || (!tiers.isEmpty() && line.startsWith("%mor:"))) {
        tiers.put(line.substring(0, colon), line.substring(colon + 1));
      }
    } else if (!line.isEmpty()) {
      job.sink().fault(number, "has a line that is no header, utterance or tier");
    }
  }

  private void header(String name, String value) {
    document =
        name.equals("@Begin") && !participants.isEmpty() ? new Metadata() : document.within();
    switch (name) {
      case "@Languages" -> document.set(Metadata.LANGUAGE, value.replaceFirst("[, ].*", ""));
      case "@PID" -> document.set("pid", value);
      case "@Media" -> document.set("media", Utterances.recording(value.replaceFirst(",.*", "")));
      case "@Date" -> document.set(Metadata.DATE, date(value));
      case "@ID" -> {
        String[] cells = value.split("\\|", -1);
        Map<String, List<String>> fields = new HashMap<>();
        IntStream.range(1, Math.min(ID.size(), cells.length))
            .forEach(i -> fields.put(ID.get(i), List.of(cells[i])));
        participants.put(cells.length > 2 ? cells[2] : "", fields);
      }
      case "@Participants", "@Comment" -> {}
      default -> document.set(name.substring(1).toLowerCase(Locale.ROOT).replace(' ', '_'), value);
    }
  }

  private static String date(String value) {
    try {
      return LocalDate.parse(value, DATE).toString();
    } catch (DateTimeException e) {
      return value;
    }
  }

  private void finish(ReadingJob job) throws IOException {
    if (tiers.isEmpty()) {
      return;
    }
    Map.Entry<String, String> main = tiers.entrySet().iterator().next();
    String speaker = main.getKey().substring(1);
    Metadata metadata =
        document
            .within()
            .setAll(participants.getOrDefault(speaker, Map.of()))
            .set(Metadata.SPEAKER, speaker)
            .key(speaker);
    List<MatchResult> times =
        BULLET.matcher(main.getValue()).results().filter(time -> time.group(1) != null).toList();
    if (!times.isEmpty()) {
      metadata.set(Metadata.START, Metadata.seconds(Long.parseLong(times.get(0).group(1))));
      metadata.set(
          Metadata.END, Metadata.seconds(Long.parseLong(times.get(times.size() - 1).group(2))));
    }
    OWN_LANGUAGE
        .matcher(main.getValue())
        .results()
        .forEach(own -> metadata.set(Metadata.LANGUAGE, own.group(1)));
    boolean isEdited =
        !job.options().markup().reading().equals(Optional.of(MarkupRules.Side.SOURCE));
    List<ChatLine.Spoken> items =
        ChatLine.read(BULLET.matcher(main.getValue()).replaceAll(" "), isEdited);
    if (items.stream().anyMatch(item -> !item.isSign())) {
      job.sink().passage(metadata, content(items, analyses(items, job.sink())));
    }
    tiers.clear();
  }

  /** One for each analysed item, or none. */
  private List<String> analyses(List<ChatLine.Spoken> items, PassageSink sink) {
    List<String> analyses =
        Stream.of(tiers.getOrDefault("%mor", "").split("\\s+"))
            .filter(item -> item.indexOf('|') > 0 && !NO_WORD.matcher(item).lookingAt())
            .toList();
    if (!analyses.isEmpty()
        && analyses.size() != items.stream().filter(ChatLine.Spoken::isAnalysed).count()) {
      sink.remark(
          "utterances without lemmas and tags, since their %mor tier does not fit their words");
      return List.of();
    }
    return analyses;
  }

  private static Content content(List<ChatLine.Spoken> items, List<String> analyses) {
    StringBuilder text = new StringBuilder();
    List<String> words = new ArrayList<>();
    Map<String, List<String>> columns =
        Map.of("lemma", new ArrayList<>(), "pos", new ArrayList<>());
    Iterator<String> next = analyses.iterator();
    for (ChatLine.Spoken item : items) {
      // A word with a clitic has the lemmas and tags of both.
      List<MatchResult> parts =
          Stream.of(
                  (item.isAnalysed() && next.hasNext() ? next.next() : "")
                      .replace('$', '~')
                      .split("~"))
              .flatMap(part -> ANALYSIS.matcher(IN_COMPOUND.matcher(part).replaceAll("")).results())
              .toList();
      text.append(",.?!…;".contains(item.form()) ? "" : " ").append(item.form());
      for (String word : Characters.squeeze(item.form()).split(" ", -1)) {
        words.add(word);
        columns.forEach(
            (name, values) ->
                values.add(
                    parts.stream()
                        .map(part -> part.group(name.equals("pos") ? 1 : 2))
                        .collect(joining(String.valueOf(Tokens.OR)))));
      }
    }
    return Utterances.of(text.toString(), words, columns);
  }
}
