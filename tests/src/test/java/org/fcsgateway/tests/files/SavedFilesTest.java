package org.fcsgateway.tests.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Client;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file as people really save it gives the same as a clean one. */
class SavedFilesTest extends ShelfTest {
  private static final String SPECIMENS = "org.fcsgateway.tests.files.Specimens#names";

  private static Map<String, byte[]> variants(String text) throws IOException {
    String crlf = text.replace("\n", "\r\n");
    return Map.of(
        "clean", text.getBytes(UTF_8),
        "windows", ("\uFEFF" + crlf).getBytes(UTF_8),
        "cr", text.replace('\n', '\r').getBytes(UTF_8),
        "utf-16le", ("\uFEFF" + crlf).getBytes(StandardCharsets.UTF_16LE),
        "utf-16be", text.getBytes(StandardCharsets.UTF_16BE),
        "latin-1", text.getBytes(StandardCharsets.ISO_8859_1),
        "decomposed", Normalizer.normalize(text, Normalizer.Form.NFD).getBytes(UTF_8),
        "padded", ("\n\n" + text.strip() + "\n\n\032").getBytes(UTF_8),
        "gzip", Packed.gzip(text),
        "unended", text.strip().getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource(SPECIMENS)
  void readsEachWayOfSavingAlike(String name) throws IOException {
    Map<String, byte[]> variants = variants(Specimens.TEXTS.get(name));
    variants.forEach(
        (variant, content) ->
            shelf.put(
                variant + name.substring(1) + (variant.equals("gzip") ? ".gz" : ""), content));
    Client fcs = shelf.serve("indexes: {file: file}");
    List<String> clean =
        fcs.allHits("file == clean" + name.substring(1), 50).stream()
            .map(hit -> hit.replaceAll("\\s+", " "))
            .toList();
    assertThat(clean).contains("[Der Bär schläft.]");
    for (String variant : variants.keySet()) {
      assertThat(fcs.allHits("file = \"" + variant + name.substring(1) + "\"", 50))
          .as(variant)
          .map(hit -> hit.replaceAll("\\s+", " "))
          .isEqualTo(clean);
    }
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .startsWith("latin-1")
        .contains("read as Windows-1252");
  }

  @ParameterizedTest
  @MethodSource(SPECIMENS)
  void tellsTheKindFromTheContent(String name) {
    boolean isTold = !name.equals("a.csv");
    shelf.put(isTold ? "text.dat" : name, Specimens.TEXTS.get(name));
    assertThat(shelf.serve().search("Bär").hits())
        .map(hit -> hit.replaceAll("\\s+", " "))
        .containsExactly("Der [Bär] schläft.");
    assertThat(shelf.lines().get(0))
        .contains(
            "(1 "
                + Map.of("eaf", "elan", "cha", "chat", "vert", "vertical", "txt", "text")
                    .getOrDefault(name.substring(2), name.substring(2))
                + ")");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Медведь спит всю зиму., спит",
    "ISO-8859-2, Niedźwiedź był głodny., głodny"
  })
  void namesAnEncodingThatItCannotTell(String charset, String text, String word) {
    shelf.put("a.txt", ("One line.\n" + text).getBytes(Charset.forName(charset)));
    Ask.expect(shelf.serve(""), "count: " + word, "0|!59|minimum");
    assertThat(shelf.warnings())
        .anyMatch(
            line ->
                line.startsWith("Unreadable: a.txt:2 is neither UTF-8 nor Windows-1252")
                    && line.contains("encoding:"));
    shelf.put("b.txt", "Schön, and " + word + " in UTF-8.");
    Ask.expect(shelf.serve("encoding: " + charset), "count: " + word, "2");
  }

  @Test
  void obeysTheEncodingThatXmlDeclares() {
    shelf.put(
        "a.xml",
        ("<?xml version='1.0' encoding='ISO-8859-2'?>" + Shelf.tei("", "<p>Łoś śpi.</p>"))
            .getBytes(Charset.forName("ISO-8859-2")));
    Ask.expect(shelf.serve(), "Łoś", "[Łoś] śpi.");
    assertThat(shelf.warnings()).isEmpty();
  }

  @Test
  void readsArchivesWithinArchivesAsStreams() throws IOException {
    byte[] inner =
        Packed.zip(
            "c.txt",
            "The third fox.",
            "__MACOSX/._c.txt",
            "A hidden fox.",
            "d.txt.xz",
            Packed.compressed("xz", "The fourth fox."));
    shelf.put(
        "all.tgz", Packed.gzip(Packed.tar("./x/a.txt", "The first fox.", "x/inner.zip", inner)));
    shelf.put("b.txt.bz2", Packed.compressed("bzip2", "The second fox."));
    shelf.put(
        "more.zip", Packed.zip("e.txt", "The fifth fox.", "about.csv", "file,year\ne.txt,1851\n"));
    Client fcs = shelf.serve("link: 'https://example.org/{file}'");
    assertThat(fcs.search("fox").links())
        .map(link -> link.substring(20))
        .containsExactly(
            "all.tgz/x/a.txt",
            "all.tgz/x/inner.zip/c.txt",
            "all.tgz/x/inner.zip/d.txt.xz",
            "b.txt.bz2",
            "more.zip/e.txt");
    Ask.expect(fcs, "fox AND dc.date = 1851", "The fifth [fox].");
  }

  @Test
  void findsAPhraseAcrossEachCutOfALongText() {
    shelf.put("a.txt", "It was the U.S. Army that came. ".repeat(20_000));
    Ask.expect(shelf.serve(), "count: \"U.S. Army\"", "20000", "count: \"that came\"", "20000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "encoding: ISO-8859-1"})
  void readsWindows1252ThatIsValidUtf8ByChance(String settings) {
    shelf.put(
        "a.txt",
        ("Plain words. ".repeat(6000) + "»Es ist weiß«, ein „Gruß“ im «\u00A0café\u00A0».")
            .getBytes(Charset.forName("windows-1252")));
    Ask.expect(shelf.serve(settings), "count: weiß AND Gruß AND café", "1");
  }

  @Test
  void keepsUtf8AroundAStrayByte() throws IOException {
    ByteArrayOutputStream mixed = new ByteArrayOutputStream();
    mixed.write("Ein Bär.\n\n".getBytes(StandardCharsets.ISO_8859_1));
    mixed.write("Медведь und Bär.".getBytes(UTF_8));
    shelf.put("a.txt", mixed.toByteArray());
    Ask.expect(shelf.serve(), "Bär", "Ein [Bär].|Медведь und [Bär].");
  }

  @Test
  void readsEachFileWhoseNameIsInAnotherEncoding() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed, Charset.forName("IBM866"))) {
      for (String name : List.of("один", "пять")) {
        zip.putNextEntry(new ZipEntry(name + ".txt"));
        zip.write(("Fox " + name + ".").getBytes(UTF_8));
      }
    }
    shelf.put("a.zip", packed.toByteArray());
    for (String letter : List.of("%E4", "%F6")) {
      Files.writeString(
          Path.of(URI.create(shelf.corpus.toUri() + "b" + letter + "r.txt")),
          "Fox number " + letter + ".");
    }
    Client fcs = shelf.serve("link: 'https://example.org/{file}'");
    Ask.expect(fcs, "count: Fox", "4");
    assertThat(fcs.search("Fox").links())
        .endsWith("https://example.org/b%C3%A4r.txt", "https://example.org/b%C3%B6r.txt");
  }

  @Test
  void saysThatOneOfTwoEntriesOfOneNameIsNotRead() throws IOException {
    shelf.put("a.tar", Packed.tar("a.txt", "An old fox.", "a.txt", "A new fox."));
    Ask.expect(shelf.serve(), "fox", "An old [fox].|!59|minimum");
  }
}
