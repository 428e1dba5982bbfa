package org.fcsgateway.adapters.documents.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.passages.ReadingJob;

/** Reads a table whose rows are records: one column is the text, and the others are fields. */
public record TextTableReader(RowSource format) implements FormatReader {
  private static final int LOOKED_AT = 50;

  @Override
  public void read(ReadingJob job) throws IOException {
    format.read(job, new Sheet(job));
  }

  private static final class Sheet implements RowSource.Taker {
    private final ReadingJob job;
    private final List<Map<String, List<String>>> first = new ArrayList<>();
    private final List<Long> lines = new ArrayList<>();
    private Optional<TextColumn> text = Optional.empty();
    private boolean isSettled;

    Sheet(ReadingJob job) {
      this.job = job;
    }

    @Override
    public void row(long line, Map<String, List<String>> cells) throws IOException {
      if (isSettled) {
        give(line, cells);
        return;
      }
      first.add(cells);
      lines.add(line);
      if (first.size() == LOOKED_AT
          || cells.values().stream()
              .flatMap(List::stream)
              .anyMatch(value -> value.length() > 100_000)) {
        settle();
      }
    }

    private void settle() throws IOException {
      isSettled = true;
      first.forEach(
          row -> row.keySet().forEach(name -> job.sink().trait(PassageSink.Trait.COLUMN, name)));
      text = TextColumn.in(first, job.options().text());
      text.filter(TextColumn::isGuess)
          .ifPresent(own -> job.sink().trait(PassageSink.Trait.GUESSED_TEXT, own.name()));
      for (int i = 0; i < first.size(); i++) {
        give(lines.get(i), first.get(i));
      }
      first.clear();
      lines.clear();
    }

    private void give(long line, Map<String, List<String>> cells) throws IOException {
      String own =
          String.join("\n\n", text.map(column -> cells.get(column.name())).orElse(List.of()));
      if (own.isBlank()) {
        job.sink()
            .remark(
                text.isEmpty()
                    ? "rows of a sheet that has no column of text"
                    : "rows without text");
        return;
      }
      Metadata metadata =
          new Metadata().set(Metadata.ID, String.valueOf(line)).set("line", String.valueOf(line));
      // A table without a header has its ids first.
      metadata.setAll(
          text.orElseThrow().name().equals("1")
              ? Map.of()
              : Map.of(Metadata.ID, cells.getOrDefault("1", List.of())));
      job.sink().passage(metadata.setAll(cells), new Content.Cell(own));
    }

    @Override
    public void endSheet() throws IOException {
      if (!isSettled) {
        settle();
      }
      isSettled = false;
    }
  }
}
