package org.fcsgateway.adapters.documents.xml;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.text.Characters;

/**
 * Reads a translation memory. Each side of a pair is a unit, with the others as its {@code
 * translation}.
 */
public final class TmxReader implements FormatReader {
  public static final String TRANSLATION = "translation";

  /** These hold the markup of the document that was translated. */
  private static final Set<String> CODES = Set.of("bpt", "ept", "ph", "it", "ut");

  @Override
  public void read(ReadingJob job) throws IOException {
    XmlEvents.read(job, new Walk(job.sink()));
  }

  private record Side(String language, String text) {}

  private static final class Walk implements XmlEvents.Handler {
    private final PassageSink sink;
    private final Metadata file = new Metadata();
    private final List<Side> sides = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private Metadata pair = file;
    private String language = "";
    private int codes;
    private long size;

    Walk(PassageSink sink) {
      this.sink = sink;
    }

    @Override
    public void start(XmlTag tag) {
      switch (tag.kind()) {
        case "tu" -> {
          pair = file.within().set(Metadata.ID, tag.get("tuid")).key(tag.get("tuid"));
          size = 0;
        }
        case "tuv" -> language = tag.get("lang");
        case "seg", "prop" -> text.setLength(0);
        default -> codes += CODES.contains(tag.kind()) ? 1 : 0;
      }
    }

    @Override
    public void text(String characters) throws Unreadable {
      size += characters.length();
      if (size > FileLimits.UNIT) {
        throw FileLimits.unitTooLong(0);
      }
      text.append(codes == 0 ? characters : "");
    }

    @Override
    public void end(XmlTag tag) throws IOException {
      switch (tag.kind()) {
        case "prop" ->
            pair = pair.within().setAll(Map.of(tag.get("type"), List.of(text.toString())));
        case "seg" -> sides.add(new Side(language, Characters.squeeze(text.toString())));
        case "tu" -> give();
        default -> codes -= CODES.contains(tag.kind()) ? 1 : 0;
      }
    }

    private void give() throws IOException {
      for (Side side : sides) {
        String others =
            sides.stream()
                .filter(other -> !other.equals(side))
                .map(other -> (sides.size() > 2 ? other.language() + ": " : "") + other.text())
                .collect(joining("\n"));
        sink.passage(
            pair.nextDocument().set(Metadata.LANGUAGE, side.language()).set(TRANSLATION, others),
            new Content.Whole(side.text()));
      }
      sides.clear();
      text.setLength(0);
    }
  }
}
