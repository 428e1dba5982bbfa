package org.fcsgateway.adapters.documents.survey;

import java.util.Locale;
import java.util.Optional;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.plain.HtmlPageReader;
import org.fcsgateway.adapters.documents.plain.LinesReader;
import org.fcsgateway.adapters.documents.plain.PlainTextReader;
import org.fcsgateway.adapters.documents.speech.ChatReader;
import org.fcsgateway.adapters.documents.speech.ElanReader;
import org.fcsgateway.adapters.documents.tables.DelimitedRows;
import org.fcsgateway.adapters.documents.tables.JsonRows;
import org.fcsgateway.adapters.documents.tables.RowSource;
import org.fcsgateway.adapters.documents.tables.TextTableReader;
import org.fcsgateway.adapters.documents.tables.WorkbookRows;
import org.fcsgateway.adapters.documents.tokens.ConlluReader;
import org.fcsgateway.adapters.documents.tokens.VerticalReader;
import org.fcsgateway.adapters.documents.xml.OcrPageReader;
import org.fcsgateway.adapters.documents.xml.OtherXmlReader;
import org.fcsgateway.adapters.documents.xml.TeiReader;
import org.fcsgateway.adapters.documents.xml.TmxReader;

/** The formats that can be read. Of two that are annotated alike, the earlier has more to tell. */
public enum FileKind {
  TEI,
  ELAN,
  CHAT,
  VERTICAL,
  CONLLU,
  TMX,
  XML,
  ALTO,
  HTML,
  JSONL,
  XLSX,
  CSV,
  TSV,
  LINES,
  TEXT;

  /** A new one, for one file. */
  public FormatReader reader() {
    return switch (this) {
      case TEI -> new TeiReader();
      case ELAN -> new ElanReader();
      case CHAT -> new ChatReader();
      case VERTICAL -> new VerticalReader();
      case CONLLU -> new ConlluReader();
      case TMX -> new TmxReader();
      case XML -> new OtherXmlReader();
      case ALTO -> new OcrPageReader();
      case HTML -> new HtmlPageReader();
      case JSONL, XLSX, CSV, TSV -> new TextTableReader(rows().orElseThrow());
      case LINES -> new LinesReader();
      case TEXT -> new PlainTextReader();
    };
  }

  /** Nothing unless it is a table. */
  Optional<RowSource> rows() {
    return switch (this) {
      case JSONL -> Optional.of(new JsonRows());
      case XLSX -> Optional.of(new WorkbookRows());
      case CSV, TSV -> Optional.of(new DelimitedRows());
      default -> Optional.empty();
    };
  }

  /** As the configuration spells it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
