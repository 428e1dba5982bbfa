package org.fcsgateway.tests.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing outside the folder is read, and nothing in it can exhaust the gateway. */
class SafeFilesTest extends ShelfTest {
  private static final String XI =
      "<xi:include xmlns:xi='http://www.w3.org/2001/XInclude' parse='%s' href='%s'/>";

  private Path secret;

  @BeforeEach
  void hide() {
    secret = TestGateway.write(shelf.home.resolve("secret.txt"), "The secret word.");
    shelf.put("good.txt", "A good word.");
  }

  private void assertUnreadable(String cause) {
    Reply reply = shelf.serve("").search("secret OR good");
    assertThat(reply.hits()).containsExactly("A [good] word.");
    assertThat(reply.diagnostics()).containsExactly("59");
    assertThat(reply.precision()).isEqualTo("minimum");
    assertThat(reply.toString()).doesNotContain(shelf.home.toString());
    assertThat(shelf.warnings())
        .anyMatch(line -> line.startsWith("Unreadable: bad") && line.contains(cause), cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../secret.txt",
        "..%2Fsecret.txt",
        "x/../../secret.txt",
        "ABSOLUTE",
        "file://ABSOLUTE",
        "link.txt"
      })
  void includesNothingFromOutside(String address) throws IOException {
    Files.createSymbolicLink(shelf.corpus.resolve("link.txt"), secret);
    shelf.put(
        "bad.xml",
        Shelf.tei(
            "",
            "<p>Here: "
                + XI.formatted("text", address.replace("ABSOLUTE", secret.toString()))
                + "</p>"));
    assertUnreadable("bad.xml:2 includes");
  }

  @Test
  void fetchesNoEntityDtdOrInclude() {
    AtomicInteger calls = new AtomicInteger();
    try (StandIn host =
        new StandIn(request -> request.xml("<p>secret " + calls.incrementAndGet() + "</p>"))) {
      shelf.put(
          "bad.xml",
          "<!DOCTYPE TEI SYSTEM '%1$s/a.dtd' [<!ENTITY %% p SYSTEM '%1$s/p'> %%p; <!ENTITY far SYSTEM '%1$s/e'><!ENTITY near SYSTEM '%2$s'>]>"
                  .formatted(host.url(), secret.toUri())
              + Shelf.tei("", "<p>&near; and &far; " + XI.formatted("xml", host.url()) + "</p>"));
      assertUnreadable("uses the entity &near; for another file");
      assertThat(calls).hasValue(0);
    }
  }

  @Test
  void followsLinksOnlyInsideTheFolder() throws IOException {
    Files.createSymbolicLink(shelf.corpus.resolve("out.txt"), secret);
    Files.createSymbolicLink(shelf.corpus.resolve("up"), shelf.home);
    Files.createSymbolicLink(shelf.corpus.resolve("again.txt"), shelf.corpus.resolve("good.txt"));
    Files.createSymbolicLink(shelf.corpus.resolve("circle"), shelf.corpus);
    shelf.put(
        "a.tar",
        Packed.tar(
            "link.txt", secret, "../up.txt", "A word above.", "/root.txt", "A word at the root."));
    Ask.expect(shelf.serve(), "word", "A good [word].");
    assertThat(shelf.warnings())
        .map(line -> line.split(" ")[2])
        .containsExactly("a.tar/../up.txt", "a.tar//root.txt", "a.tar/link.txt", "out.txt", "up");
  }

  @Test
  void refusesEntitiesThatMultiply() {
    String entities =
        IntStream.range(1, 12)
            .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
            .collect(joining());
    shelf.put(
        "bad.xml",
        "<!DOCTYPE TEI [<!ENTITY e0 ''>" + entities + "]>" + Shelf.tei("", "<p>&e11;</p>"));
    assertUnreadable("has entities that stand for more than");
  }

  @Test
  void refusesIncludesInACircle() {
    shelf
        .put("bad.xml", Shelf.tei("", XI.formatted("xml", "bad2.xml")))
        .put("bad2.xml", "<div>" + XI.formatted("xml", "bad.xml") + "</div>");
    assertUnreadable("in a circle");
  }

  @Test
  void refusesElementsAndArchivesThatAreNestedTooDeep() throws IOException {
    shelf.put("bad.xml", Shelf.tei("", "<hi>".repeat(300) + "secret" + "</hi>".repeat(300)));
    byte[] packed = "The secret word.".getBytes(UTF_8);
    for (int i = 0; i < 7; i++) {
      packed = Packed.gzip(packed);
    }
    shelf.put("bad.gz", packed);
    assertUnreadable("Depth");
    assertThat(shelf.warnings())
        .contains("Unreadable: bad.gz has archives nested more than 6 deep.");
  }

  @Test
  void refusesAnArchiveThatUnpacksToTooMuch() throws IOException {
    shelf.put("bad.zip", Packed.zip("a.txt", "word ".repeat(500_000)));
    Ask.expect(shelf.serve("max-unpacked: 1MB"), "count: word", "1|!59|minimum");
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .contains("bad.zip unpacks to more than 1 MB", "max-unpacked");
  }

  @ParameterizedTest
  @CsvSource({
    "bad.txt, ''",
    "bad.conllu, '# text = '",
    "bad.xml, <TEI><text><p>",
    "bad.csv, 'id,text\n1,\"'",
    "bad.jsonl, '{\"text\": \"'"
  })
  void refusesAUnitWithoutEnd(String name, String start) throws IOException {
    shelf.put(name + ".gz", Packed.gzip(start + "x".repeat(17_000_000)));
    assertUnreadable(name.equals("bad.csv") ? "8 million" : "000");
  }

  @Test
  void namesAnArchiveOrAFileThatIsCutOff() throws IOException {
    byte[] whole = Packed.zip("a.txt", "The secret word.");
    shelf
        .put("bad.zip", Arrays.copyOf(whole, whole.length - 30))
        .put("bad.xml", Shelf.tei("", "<p>Early text.</p>\n<p>Late</q>"));
    assertUnreadable("bad.xml:3 is not well-formed XML");
    assertThat(shelf.warnings()).anyMatch(line -> line.startsWith("Unreadable: bad.zip"));
    Ask.expect(shelf.gateway().fcs(), "Early", "[Early] text.|!59|minimum");
  }

  @Test
  void includesNothingFromBesideANamedArchive() throws IOException {
    Path archive =
        Files.write(
            shelf.home.resolve("deposit.zip"),
            Packed.zip(
                "a.xml",
                Shelf.tei("", "<p>Here: " + XI.formatted("text", "../secret.txt") + "</p>")));
    Ask.expect(shelf.serve(archive), "secret", "!59|minimum");
  }

  @Test
  void namesAMemberOfACorpusThatItsArchiveLacks() throws IOException {
    shelf.put(
        "bad.zip",
        Packed.zip(
            "root.xml",
            "<teiCorpus><teiHeader/>" + XI.formatted("xml", "day1.xml") + "</teiCorpus>"));
    assertUnreadable("bad.zip/day1.xml is missing, though bad.zip/root.xml includes it");
  }
}
