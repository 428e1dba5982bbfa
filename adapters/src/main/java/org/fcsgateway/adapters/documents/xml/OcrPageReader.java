package org.fcsgateway.adapters.documents.xml;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.ReadingJob;

/** Reads ALTO and PAGE, block by block. */
public final class OcrPageReader implements FormatReader {
  private static final Set<String> BLOCKS =
      Set.of(
          "alto",
          "pcgts",
          "layout",
          "page",
          "printspace",
          "composedblock",
          "textblock",
          "textregion");

  @Override
  public void read(ReadingJob job) throws IOException {
    MarkupCutter cutter = new MarkupCutter(BLOCKS::contains);
    XmlEvents.read(
        job,
        new XmlEvents.Handler() {
          private Metadata metadata = new Metadata();

          @Override
          public void start(XmlTag tag) throws IOException {
            String language = tag.get("lang") + tag.get("language") + tag.get("primaryLanguage");
            if (BLOCKS.contains(tag.kind()) && !language.isEmpty()) {
              emit();
              metadata = metadata.within().set(Metadata.LANGUAGE, language);
            }
            if (tag.kind().equals("page")) {
              metadata =
                  metadata
                      .within()
                      .set("page", tag.get("PHYSICAL_IMG_NR"))
                      .set("page", tag.get("PRINTED_IMG_NR"));
            }
            cutter.start(tag);
          }

          @Override
          public void text(String text) throws IOException {
            cutter.text(text);
          }

          @Override
          public void end(XmlTag tag) throws IOException {
            if (cutter.end() || tag.kind().equals("page")) {
              emit();
            }
          }

          private void emit() throws IOException {
            Optional<String> passage = cutter.cut();
            if (passage.isPresent()) {
              job.sink()
                  .passage(
                      PathFields.added(metadata, job.options(), passage::get, ""),
                      new Content.Markup(passage.get(), job.options().markup(), false));
            }
          }
        });
  }
}
