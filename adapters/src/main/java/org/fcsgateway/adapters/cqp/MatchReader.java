package org.fcsgateway.adapters.cqp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.cwb.Concordance;
import org.fcsgateway.adapters.corpus.cwb.Outside;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.tokens.Tokens;

/** Reads a stretch of a held result, with the whole sentence of each match, or else a window. */
record MatchReader(Session session, CorpusSettings settings, Deadline deadline) {
  private static final String PAGE = "Page";

  /** The corpora's results count as one list. */
  Concordance read(List<CqpScript> scripts, Session.Held held, long offset, int size) {
    List<Concordance.Line> lines = new ArrayList<>();
    long skip = offset;
    for (int i = 0; i < scripts.size(); i++) {
      int available = held.sizes().get(i);
      long count = Math.min(size - lines.size(), available - skip);
      if (count > 0) {
        CqpScript script = scripts.get(i);
        lines.addAll(
            script.outside()
                ? windows(script, held.name(), (int) skip, (int) count)
                : read(script.corpus(), held.name(), (int) skip, (int) count));
      }
      skip = Math.max(0, skip - available);
    }
    return new Concordance(lines, held.total());
  }

  private List<Concordance.Line> windows(CqpScript script, String name, int first, int count) {
    Corpus corpus = script.corpus();
    String result = script.result(name);
    Output dump =
        session.ask(
            corpus, "dump %s %s %s;\n".formatted(result, first, first + count - 1), deadline);
    List<Output.Row> rows = dump.windows(count, Outside.WINDOW);
    dump.end();
    StringBuilder commands = new StringBuilder();
    for (int i = 0; i < count; i++) {
      Output.Row row = rows.get(i);
      String start = "tabulate %1$s %2$s %2$s match".formatted(result, first + i);
      settings
          .shown(corpus)
          .forEach(structure -> commands.append(start + ", match " + structure + ";\n"));
      for (String attribute : settings.layers().fields()) {
        commands.append(
            IntStream.rangeClosed(row.first(), row.last())
                .mapToObj(at -> ", match[" + (at - row.match()) + "] " + attribute)
                .collect(joining("", start, ";\n")));
      }
    }
    Output output = session.ask(corpus, commands.toString(), deadline);
    List<Concordance.Line> lines = rows.stream().map(row -> window(corpus, row, output)).toList();
    output.end();
    return lines;
  }

  private Concordance.Line window(Corpus corpus, Output.Row row, Output output) {
    Map<String, String> structures = new LinkedHashMap<>();
    settings.shown(corpus).forEach(structure -> structures.put(structure, output.value(row)));
    Map<String, List<String>> columns = new LinkedHashMap<>();
    settings.layers().fields().forEach(attribute -> columns.put(attribute, output.tabbed(row)));
    Tokens tokens = new Tokens(columns, settings.layers().textField());
    // Past the end of the corpus, CQP prints empty values.
    int length = row.length();
    while (length > row.run().end()
        && tokens.column(tokens.textField()).get(length - 1).isEmpty()) {
      length--;
    }
    int kept = length;
    columns.replaceAll((attribute, values) -> values.subList(0, kept));
    return new Concordance.Line(corpus, tokens, structures, row.run(), false);
  }

  private List<Concordance.Line> read(Corpus corpus, String name, int first, int count) {
    List<String> attributes = settings.layers().fields();
    List<String> structures = settings.shown(corpus);
    Output output = session.ask(corpus, commands(corpus, name, first, count, structures), deadline);
    List<Output.Row> rows = output.rows(count);
    List<Concordance.Line> lines =
        rows.stream()
            .map(
                row ->
                    new Concordance.Line(
                        corpus,
                        new Tokens(new LinkedHashMap<>(), settings.layers().textField()),
                        new LinkedHashMap<>(),
                        row.run(),
                        true))
            .toList();
    for (String structure : structures) {
      for (int i = 0; i < count; i++) {
        lines.get(i).structures().put(structure, output.value(rows.get(i)));
      }
    }
    List<Gap> gaps = new ArrayList<>();
    for (String attribute : attributes) {
      for (int i = 0; i < count; i++) {
        Gap column = new Gap(i, rows.get(i), attribute, lines.get(i).tokens());
        output.spaced(rows.get(i)).ifPresentOrElse(column::fill, () -> gaps.add(column));
      }
    }
    output.end();
    if (!gaps.isEmpty()) {
      Output again =
          session.ask(
              corpus,
              gaps.stream().map(gap -> gap.command(corpus.result(PAGE))).collect(joining()),
              deadline);
      gaps.forEach(gap -> gap.fill(again.tabbed(gap.row())));
      again.end();
    }
    return lines;
  }

  /**
   * Each printed line starts with a position, so that no token can pass for the mark that ends an
   * answer.
   */
  private String commands(
      Corpus corpus, String name, int first, int count, List<String> structures) {
    String page = corpus.result(PAGE);
    return """
      %1$s = %2$s;
      cut %1$s %3$s %4$s;
      set %1$s target nearest [lbound(%5$s)] within left %5$s from match inclusive;
      set %1$s keyword nearest [rbound(%5$s)] within right %5$s from match inclusive;
      dump %1$s;
      """
            .formatted(page, corpus.result(name), first, first + count - 1, settings.sentence())
        + Stream.concat(
                structures.stream().map("match "::concat),
                settings.layers().fields().stream().map("target .. keyword "::concat))
            .map(column -> "tabulate " + page + " match, " + column + ";\n")
            .collect(joining());
  }

  /** One attribute of one sentence. If its values hold spaces, they are asked for one by one. */
  private record Gap(int index, Output.Row row, String attribute, Tokens tokens) {
    String command(String page) {
      return IntStream.range(0, row.length())
          .mapToObj(i -> ", target[" + i + "] " + attribute)
          .collect(joining("", "tabulate " + page + " " + index + " " + index + " match", ";\n"));
    }

    void fill(List<String> values) {
      tokens.columns().put(attribute, values);
    }
  }
}
