package org.fcsgateway.adapters.documents.plain;

import java.io.IOException;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Reads a page. Its head gives the fields, and is no text. */
public final class HtmlPageReader implements FormatReader {
  @Override
  public void read(ReadingJob job) throws IOException {
    StringWriter page = new StringWriter();
    if (IOUtils.copyLarge(job.text(), page, 0, FileLimits.UNIT + 1L) > FileLimits.UNIT) {
      throw FileLimits.unitTooLong(1);
    }
    MarkupRules given = job.options().markup();
    Set<String> skipped = new HashSet<>(given.skipped());
    skipped.add("head");
    MarkupRules rules =
        new MarkupRules(Format.HTML, skipped, given.inline(), given.block(), given.reading());
    String stored = page.toString();
    job.sink()
        .passage(
            metadata(stored.substring(0, Math.min(stored.length(), 1 << 16))),
            new Content.Markup(stored, rules, false));
  }

  private static Metadata metadata(String start) {
    Document page = Jsoup.parse(start);
    Map<String, List<String>> fields = new LinkedHashMap<>();
    fields.put(Metadata.TITLE, List.of(page.title()));
    fields.put("lang", page.select("html").eachAttr("lang"));
    page.select("meta[name][content]")
        .forEach(
            meta ->
                fields.merge(
                    meta.attr("name"),
                    List.of(meta.attr("content")),
                    (a, b) -> Stream.concat(a.stream(), b.stream()).toList()));
    return new Metadata().setAll(fields);
  }
}
