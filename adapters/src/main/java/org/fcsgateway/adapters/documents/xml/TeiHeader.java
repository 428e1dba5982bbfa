package org.fcsgateway.adapters.documents.xml;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.records.RecordPath;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.XmlParser;

/** What the header and the stand-off part of a document or corpus in TEI say. */
final class TeiHeader {
  /** For each field the paths to it, of which the first that finds anything counts. */
  private static final Map<String, List<RecordPath>> PATHS = new LinkedHashMap<>();

  private static final String SOURCE = "teiHeader/fileDesc/sourceDesc";

  /** An element's date is in its attributes, or else in its text. */
  private static final String WHEN =
      " ! (@when, @when-iso, @value, string-join((@from, @to), '/'), string-join((@notBefore, @notAfter), '/'), self::*[not(self::event)])[normalize-space()][1]";

  /** A name without the ids and notes that stand in it, and with spaces between its parts. */
  private static final String NAME =
      " ! (persName, name, .)[1] ! (if (text()[normalize-space()]) then string-join(.//text()[not(ancestor::idno | ancestor::note)], '')"
          + " else string-join(*[not(self::idno | self::note)], ' '))";

  private static final RecordPath KEYED =
      RecordPath.of("teiHeader/profileDesc/textDesc/*[@key or @type]");

  static {
    field(
        Metadata.TITLE,
        "(teiHeader/fileDesc/titleStmt/title[@type = 'main'], teiHeader/fileDesc/titleStmt/title[not(@type)], teiHeader/fileDesc/titleStmt/title)[normalize-space()][1]");
    field(
        Metadata.AUTHOR,
        "teiHeader/fileDesc/titleStmt/author" + NAME,
        "(" + SOURCE + "//*[author])[1]/author" + NAME,
        "teiHeader//correspAction[@type = 'sent']/persName" + NAME);
    field(
        Metadata.DATE,
        Stream.of(
                "teiHeader/profileDesc/creation//date",
                "teiHeader//correspAction[@type = 'sent']/date",
                "teiHeader/profileDesc/settingDesc//date",
                SOURCE + "//*[@type = 'firstEdition']//date",
                "standOff//event[@type = 'print']",
                SOURCE + "//origDate",
                SOURCE + "//date[not(ancestor::*/@type = 'digitalSource')]",
                "standOff//event[@type = ('written', 'premiere')]")
            .map(path -> "(" + path + WHEN + ")[1]")
            .toArray(String[]::new));
    // The root's language is often only that of the header.
    field(
        Metadata.LANGUAGE,
        "teiHeader//langUsage[count(language) = 1]/language/(@ident, @id)[1]",
        "(@xml:lang, @lang)[1]",
        "teiHeader//langUsage/language/(@ident, @id)[1]");
    field("keywords", "teiHeader/profileDesc/textClass/keywords//(term | item)");
    field("publisher", "(" + SOURCE + "//publisher)[1]" + NAME);
    field("recipient", "teiHeader//correspAction[@type = 'received']/persName" + NAME);
    field("idno", "teiHeader/fileDesc/publicationStmt/idno");
  }

  private static final RecordPath HANDLE =
      RecordPath.of(
          "teiHeader/fileDesc/publicationStmt//(idno | pubPlace)[contains(., 'hdl.handle.net/')]");
  private static final RecordPath ENGLISH_TITLE =
      RecordPath.of("teiHeader/fileDesc/titleStmt/title[@xml:lang = 'en']");

  static final RecordPath OWN_NAME = RecordPath.of("." + NAME);

  private final XdmNode root;

  /** Takes the root element with the header and the stand-off part in it. */
  TeiHeader(String markup) throws Unreadable {
    try {
      root = XmlParser.parse(markup);
    } catch (BackendFailure e) {
      throw new Unreadable(0, "has a header that cannot be read: " + BackendFailure.describe(e));
    }
  }

  private static void field(String name, String... paths) {
    PATHS.put(name, Stream.of(paths).map(RecordPath::of).toList());
  }

  XdmNode root() {
    return root;
  }

  void describe(Metadata document) {
    for (XdmItem item : KEYED.within(root)) {
      XdmNode feature = (XdmNode) item;
      document.set(
          Elements.name(feature),
          requireNonNullElse(feature.attribute("key"), feature.attribute("type")));
    }
    PATHS.keySet().forEach(field -> document.set(field, values(field)));
  }

  List<String> values(String field) {
    return requireNonNull(PATHS.get(field)).stream()
        .map(this::strings)
        .filter(values -> !values.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Tells what a corpus's header says of the collection. */
  void describe(PassageSink sink) {
    Stream.concat(strings(ENGLISH_TITLE).stream(), values(Metadata.TITLE).stream())
        .limit(1)
        .forEach(title -> sink.trait(PassageSink.Trait.TITLE, title));
    strings(HANDLE).forEach(handle -> sink.trait(PassageSink.Trait.PID, handle));
  }

  private List<String> strings(RecordPath path) {
    return PathFields.strings(path.within(root)).stream()
        .filter(value -> !value.isEmpty())
        .toList();
  }
}
