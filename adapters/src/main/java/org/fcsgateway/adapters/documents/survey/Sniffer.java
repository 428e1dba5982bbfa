package org.fcsgateway.adapters.documents.survey;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.InputFile;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.adapters.documents.tokens.CorpusRegistry;
import org.fcsgateway.adapters.documents.tokens.VerticalTag;
import org.fcsgateway.adapters.documents.xml.TeiReader;
import org.jspecify.annotations.Nullable;

/** Tells a file's kind from its start. Its name only decides where that leaves doubt. */
final class Sniffer {
  /**
   * Why a file is not read, or else its kind.
   *
   * @param cause goes on from its name
   */
  record Result(@Nullable FileKind kind, String cause, LeftOut.Weight weight) {}

  static final String REGISTRY = "is a corpus registry";
  static final String DOCUMENTATION = "is documentation";

  private static final Pattern ABOUT =
      Pattern.compile(
          "(?i)(0*_?read_?me|licen[cs]e|copying|copyright|changelog|citation|contributing|codeowners|makefile|dockerfile|(md5|sha\\d+)sums?)([-_.].*)?|(?-i:AUTHORS|NOTICE|VERSION|INSTALL|NEWS)");
  private static final Set<String> CODE =
      Set.of(
          "yaml yml toml ini cfg conf properties log py pl sh bat js css java r rb php sql xsl xslt xq xql xsd rng rnc dtd ent odd sch svg cff bib md5 sha256 ipynb map pfsx cmdi imdi"
              .split(" "));
  private static final Pattern IN_SCRIPT = Pattern.compile("^#|[=${}|]| --?[a-z]");
  private static final Set<String> NO_TEXT =
      Set.of(
          "stylesheet transform schema grammar svg cmd metatranscript mets rdf listperson listorg listbibl listplace taxonomy classdecl teiheader project catalog preferences"
              .split(" "));
  private static final Map<String, FileKind> ROOTS =
      Map.of(
          "html",
          FileKind.HTML,
          "tmx",
          FileKind.TMX,
          "alto",
          FileKind.ALTO,
          "pcgts",
          FileKind.ALTO,
          "annotation_document",
          FileKind.ELAN);
  private static final Map<String, FileKind> EXTENSIONS =
      Map.of(
          "csv",
          FileKind.CSV,
          "tsv",
          FileKind.TSV,
          "tab",
          FileKind.TSV,
          "conllu",
          FileKind.CONLLU,
          "vrt",
          FileKind.VERTICAL,
          "vert",
          FileKind.VERTICAL,
          "cha",
          FileKind.CHAT,
          "html",
          FileKind.HTML,
          "htm",
          FileKind.HTML,
          "jsonl",
          FileKind.JSONL);

  private static final Pattern BEFORE_ROOT = Pattern.compile("(?s)\\s++|<\\?.*?\\?>|<!--.*?-->");
  private static final Pattern ROOT =
      Pattern.compile("<(?:!(?i:doctype)\\s++)?(?:[-\\w]++:)?([\\p{L}_][-\\p{L}\\w.]*+)[\\s/>\\[]");
  private static final Pattern CONLLU =
      Pattern.compile("(?m)^(# ?(global\\.columns|sent_id) *=|1(-\\d)?(\\t[^\\t\\n]++){9}$)");
  private static final Pattern CHAT = Pattern.compile("(?m)\\A\\s*@(?s:.*?)^(@Begin|\\*\\w+:\\t)");
  private static final Pattern JSON = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"");
  private static final Pattern HTML =
      Pattern.compile("head|body|meta|title|div|p|h[1-6]|br|article|section|table");

  private Sniffer() {}

  /** Takes whether the settings name the file by itself. */
  static Result of(InputFile file, boolean isNamed) {
    String extension = FileNames.extension(file.name());
    Optional<Result> binary = binary(file, extension);
    if (binary.isPresent()) {
      return binary.get();
    }
    String head = file.headText();
    if (head.isBlank() && file.head().length < 1 << 16) {
      return none("is empty");
    }
    // Parallel corpora call their Polish and Serbo-Croatian sides as scripts are called.
    boolean isLanguage =
        extension.matches("pl|sh")
            && head.lines().count() > 10
            && 50 * head.lines().filter(IN_SCRIPT.asPredicate()).count() < head.lines().count();
    if (!isNamed && CODE.contains(extension) && !isLanguage) {
      return none("is code, settings or a description");
    }
    if (CorpusRegistry.isOne(head)) {
      return none(REGISTRY);
    }
    FileKind kind = kind(head, extension);
    if (kind == FileKind.TEI && !isNamed && head.contains("<schemaSpec")) {
      return none("is a schema in TEI");
    }
    if (kind == null) {
      return none("is XML that holds no text");
    }
    boolean isPlain = kind == FileKind.TEXT || kind == FileKind.HTML;
    if (isNamed || !isPlain || !ABOUT.matcher(FileNames.own(file.name())).matches()) {
      return new Result(kind, "", LeftOut.Weight.NONE);
    }
    return FileNames.stem(file.name()).matches("(?i).*read_?me.*|[^-_]*")
        ? none(DOCUMENTATION)
        : new Result(
            null,
            "is named like documentation. To read it, name it in \"path\"",
            LeftOut.Weight.DOUBT);
  }

  private static Result none(String cause) {
    return new Result(null, cause, LeftOut.Weight.NONE);
  }

  private static Optional<Result> binary(InputFile file, String extension) {
    boolean isZip = file.startsWith("PK\3\4");
    if (isZip
        && (extension.startsWith("xls")
            || new String(file.head(), ISO_8859_1).contains("xl/workbook.xml"))) {
      return Optional.of(new Result(FileKind.XLSX, "", LeftOut.Weight.NONE));
    }
    if (isZip
        || Stream.of("%PDF-", "{\\rtf", "\u00D0\u00CF\u0011\u00E0").anyMatch(file::startsWith)) {
      String what =
          file.startsWith("%PDF-") ? "a PDF file" : "a file of Word or another office program";
      return Optional.of(
          new Result(
              null,
              "is " + what + ", which cannot be read exactly. Save it as text, TEI, CSV or XLSX",
              LeftOut.Weight.DOUBT));
    }
    if (Stream.of("7z\u00BC\u00AF", "Rar!\u001A", "(\u00B5/\u00FD").anyMatch(file::startsWith)) {
      return Optional.of(
          new Result(
              null,
              "is packed in a way that is not supported. Use zip, tar, gzip, bzip2 or xz",
              LeftOut.Weight.LOSS));
    }
    if (file.startsWith("version https://git-lfs")) {
      return Optional.of(
          new Result(
              null, "only points to a file in Git LFS. Run \"git lfs pull\"", LeftOut.Weight.LOSS));
    }
    String head = file.headText();
    int end = head.length();
    while (end > 0 && (head.charAt(end - 1) == 0 || head.charAt(end - 1) == 0x1A)) {
      end--;
    }
    String start = head.substring(0, end);
    long odd =
        start
            .chars()
            .limit(4096)
            .filter(c -> (c < ' ' && !Character.isWhitespace(c) && c != 0x15) || c == 0xFFFD)
            .count();
    if (odd * 50 <= Math.min(4096, start.length())
        && (!start.isEmpty() || file.headText().isBlank())) {
      return Optional.empty();
    }
    boolean isMeantAsText =
        EXTENSIONS.containsKey(extension)
            || extension.matches("txt|xml|tei|tmx|eaf|json|xlsx|zip|tar|tgz");
    return Optional.of(
        isMeantAsText
            ? new Result(null, "is damaged, or not what its name says", LeftOut.Weight.LOSS)
            : none("is no text"));
  }

  private static @Nullable FileKind kind(String head, String extension) {
    String root = root(head);
    if (TeiReader.isRoot(root) || ROOTS.containsKey(root)) {
      return ROOTS.getOrDefault(root, FileKind.TEI);
    }
    List<String> lines = head.lines().filter(line -> !line.isBlank()).limit(400).toList();
    FileKind named = EXTENSIONS.get(extension);
    if (named != FileKind.CSV
        && CONLLU.matcher(head).find()
        && (named != FileKind.TSV || head.contains("\t_"))
        && root.isEmpty()) {
      return FileKind.CONLLU;
    }
    if (named == FileKind.VERTICAL
        || isVertical(lines, named == FileKind.TSV || named == FileKind.CSV)) {
      return FileKind.VERTICAL;
    }
    if (named != FileKind.HTML
        && (!root.isEmpty() || extension.matches("xml|tei|tmx|eaf"))
        && (head.contains("</") || head.contains("/>") || !extension.equals("txt"))) {
      boolean isHtml =
          !head.stripLeading().startsWith("<?xml")
              && !extension.equals("xml")
              && HTML.matcher(root).matches();
      return NO_TEXT.contains(root) ? null : isHtml ? FileKind.HTML : FileKind.XML;
    }
    if (CHAT.matcher(head).lookingAt()) {
      return FileKind.CHAT;
    }
    if (JSON.matcher(head).lookingAt() || extension.matches("(nd)?json")) {
      return FileKind.JSONL;
    }
    return named != null ? named : isTabbed(lines) ? FileKind.TSV : FileKind.TEXT;
  }

  /** In lower case, or empty. */
  private static String root(String head) {
    int at = 0;
    for (Matcher before = BEFORE_ROOT.matcher(head);
        before.region(at, head.length()).lookingAt(); ) {
      at = before.end();
    }
    Matcher root = ROOT.matcher(head).region(at, head.length());
    return root.lookingAt() ? root.group(1).toLowerCase(Locale.ROOT) : "";
  }

  /**
   * Nearly each line is a tag, or starts with one word. Without tags, the punctuation has lines of
   * its own.
   */
  private static boolean isVertical(List<String> lines, boolean isNamedTable) {
    List<String> tokens = lines.stream().filter(line -> VerticalTag.in(line).isEmpty()).toList();
    List<String> words = tokens.stream().map(line -> line.split("\t", 2)[0]).toList();
    long single = words.stream().filter(word -> word.matches("[^\\s<>]{1,60}|[<>]")).count();
    long tabbed = tokens.stream().filter(line -> line.indexOf('\t') > 0).count();
    if (tokens.isEmpty() || single < 0.9 * tokens.size()) {
      return false;
    }
    if (tokens.size() < lines.size()) {
      return tabbed >= 0.8 * tokens.size()
          || (tabbed == 0
              && lines.stream().anyMatch(line -> line.matches("<(s|g/)( .*)?>"))
              && tokens.size() > 1);
    }
    return tabbed >= 0.9 * tokens.size()
        && words.stream().filter(word -> word.matches("[.,!?]")).count()
            > (isNamedTable ? 0.03 : 0.01) * words.size();
  }

  private static boolean isTabbed(List<String> lines) {
    Map<Integer, Long> widths =
        lines.stream()
            .filter(line -> !line.startsWith("\t"))
            .collect(
                Collectors.groupingBy(line -> line.split("\t", -1).length, Collectors.counting()));
    return lines.size() > 1
        && widths.entrySet().stream()
            .anyMatch(width -> width.getKey() > 1 && width.getValue() >= 0.9 * lines.size());
  }
}
