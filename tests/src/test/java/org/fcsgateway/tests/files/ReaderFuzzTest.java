package org.fcsgateway.tests.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.input.InputFile;
import org.fcsgateway.adapters.documents.input.PathChoice;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.making.FileReading;
import org.fcsgateway.adapters.documents.making.FoundLayer;
import org.fcsgateway.adapters.documents.making.RecordRules;
import org.fcsgateway.adapters.documents.passages.ReadOptions;
import org.fcsgateway.adapters.documents.survey.FileCollection;
import org.fcsgateway.adapters.documents.survey.FileKind;
import org.fcsgateway.adapters.documents.survey.FilePart;
import org.fcsgateway.adapters.documents.survey.FileStock;
import org.fcsgateway.adapters.documents.survey.Inventory;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.tests.support.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each reader gets damaged files, and must read them or name the fault, soon and in little memory.
 */
@Slow
class ReaderFuzzTest {
  private static final int ROUNDS = 400;
  private static final long MOST_NANOS = Duration.ofSeconds(5).toNanos();
  private static final long MOST_BYTES = 256L << 20;
  private static final List<String> PIECES =
      List.of(
          "<",
          ">",
          "\"",
          "'",
          "&",
          "\t",
          "\n",
          "\n\n",
          "\r",
          ",",
          ";",
          "[",
          "]",
          "{",
          "}",
          "#",
          "=",
          "|",
          "\0",
          "\025",
          "\uFEFF",
          "\u0301",
          "𝔘",
          "-1",
          "0-9",
          "99999999999999999999",
          "<s>",
          "</s>",
          "<g/>",
          "<w>",
          "</p>",
          "<u>",
          "<entry>",
          "<![CDATA[",
          "<!--",
          "&#0;",
          "&x;",
          "[//]",
          "[: ]",
          "*X:\t",
          "%mor:\t",
          " ",
          "_",
          "+");

  /** What a mistake in a reader would say. */
  private static final Pattern MISTAKE =
      Pattern.compile(
          "Exception|out of bounds|Cannot invoke|is null|begin \\d|fromIndex|No value present|For input string");

  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  @TempDir Path folder;

  static Stream<Arguments> specimens() throws IOException {
    Map<String, FileKind> others =
        Map.of(
            "a.eaf",
            FileKind.ELAN,
            "a.cha",
            FileKind.CHAT,
            "a.vert",
            FileKind.VERTICAL,
            "a.txt",
            FileKind.TEXT);
    List<Arguments> all = new ArrayList<>();
    Specimens.TEXTS.forEach(
        (name, text) ->
            all.add(
                Arguments.of(
                    others.containsKey(name)
                        ? others.get(name)
                        : FileKind.valueOf(name.substring(2).toUpperCase(Locale.ROOT)),
                    text.getBytes(UTF_8))));
    all.add(Arguments.of(FileKind.LINES, Specimens.TEXTS.get("a.txt").getBytes(UTF_8)));
    all.add(
        Arguments.of(
            FileKind.XLSX,
            Packed.workbook(List.of(List.of("id", "text"), List.of(1, "Der Bär schläft.")))));
    assertThat(all).hasSameSizeAs(FileKind.values());
    return all.stream();
  }

  private static byte[] damaged(byte[] sound, Random random) {
    byte[] bytes = sound;
    for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > 0; left--) {
      int start = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, start + random.nextInt(random.nextBoolean() ? 4 : 120));
      int from = random.nextInt(bytes.length);
      byte[] other =
          Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + 1 + random.nextInt(80)));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, start);
      switch (random.nextInt(7)) {
        case 0 -> end = random.nextInt(4) == 0 ? bytes.length : end;
        case 1 -> out.write(random.nextInt(256));
        case 2 -> out.writeBytes(other);
        case 3 -> IntStream.range(0, 300).forEach(i -> out.writeBytes(other));
        case 4 ->
            out.writeBytes(PIECES.get(random.nextInt(PIECES.size())).repeat(5000).getBytes(UTF_8));
        default -> {
          out.writeBytes(PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8));
          end = start;
        }
      }
      out.write(bytes, end, bytes.length - end);
      bytes = out.toByteArray();
    }
    return bytes;
  }

  /**
   * Damage to a workbook would seldom get past its checksums, so half of it goes to a part inside.
   */
  private static byte[] damagedInside(byte[] zip, Random random) throws IOException {
    List<Object> entries = new ArrayList<>();
    try (ZipFile parts =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(zip)).get()) {
      for (ZipArchiveEntry entry : Collections.list(parts.getEntries())) {
        byte[] content = parts.getInputStream(entry).readAllBytes();
        entries.addAll(
            List.of(entry.getName(), random.nextInt(4) == 0 ? damaged(content, random) : content));
      }
    }
    return Packed.zip(entries.toArray());
  }

  private FileCollection collection() {
    MarkupRules markup =
        new MarkupRules(
            Format.XML, Set.of(), Set.of(), Set.of(), Optional.of(MarkupRules.Side.EDITED));
    return new FileCollection(
        new FileTree.Selection(
            List.of(PathChoice.of(folder)), List.of(), Set.of(), Optional.empty()),
        Optional.empty(),
        List.of(),
        new ReadOptions(markup, "", List.of(), List.of(), Optional.empty(), Map.of()),
        new TextRules(Optional.empty(), Set.of(), Folding.NONE, true),
        Set.of(),
        folder,
        FileCollection.digest(folder));
  }

  private RecordRules rules() {
    return new RecordRules(collection().cells(), FoundLayer.ALL, any -> true, Set.of(), false, 100);
  }

  /** What the index relies on. */
  private static void assertSound(Candidate record) {
    ReadText text = record.read();
    text.sentences().forEach(span -> span.of(text.text()));
    for (Tokens tokens : text.tokenisedSentences()) {
      FoundLayer.ALL
          .columns()
          .forEach(column -> assertThat(tokens.column(column)).hasSize(tokens.size()));
      String spelled = tokens.text();
      tokens.spans().forEach(span -> span.of(spelled));
    }
  }

  private static <T> T capped(String what, Callable<T> work) throws Exception {
    long time = THREADS.getCurrentThreadCpuTime();
    long memory = THREADS.getCurrentThreadAllocatedBytes();
    T result = work.call();
    assertThat(THREADS.getCurrentThreadCpuTime() - time).as(what).isLessThan(MOST_NANOS);
    assertThat(THREADS.getCurrentThreadAllocatedBytes() - memory).as(what).isLessThan(MOST_BYTES);
    return result;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("specimens")
  void readsOrNamesTheFault(FileKind kind, byte[] sound) throws Exception {
    FileReading reading =
        new FileReading(collection().options(), rules(), new FileTree(collection().selection()));
    int read = 0;
    for (int seed = 0; seed < Integer.getInteger("rounds", ROUNDS); seed++) {
      Random random = new Random(seed * 31L + kind.ordinal());
      byte[] bytes =
          kind == FileKind.XLSX && seed % 2 == 0
              ? damagedInside(sound, random)
              : damaged(sound, random);
      FileNote note =
          capped(
              "seed " + seed,
              () ->
                  reading.read(
                      new InputFile("a." + kind.word(), new ByteArrayInputStream(bytes)),
                      kind.reader(),
                      Optional.empty(),
                      List.of(),
                      (record, soFar) -> assertSound(record)));
      assertThat(note.faults).as("seed %d", seed).noneMatch(MISTAKE.asPredicate());
      read += note.units > 0 ? 1 : 0;
    }
    assertThat(read).isGreaterThan(ROUNDS / 20);
  }

  @Test
  void accountsForEachFileOfADamagedFolder() throws Exception {
    List<byte[]> sound = new ArrayList<>(specimens().map(own -> (byte[]) own.get()[1]).toList());
    sound.addAll(
        List.of(
            Packed.gzip(sound.get(0)),
            Packed.zip("a", sound.get(1)),
            Packed.tar("a", sound.get(2)),
            Packed.compressed("xz", sound.get(3)),
            Packed.compressed("bzip2", sound.get(4)),
            "ATTRIBUTE word\nATTRIBUTE lemma {\n DYNAMIC x\n}\nENCODING \"utf8\"\n"
                .getBytes(UTF_8)));
    Random random = new Random(1);
    for (int i = 0; i < ROUNDS; i++) {
      Files.write(folder.resolve("f" + i), damaged(sound.get(i % sound.size()), random));
    }
    FileStock stock =
        new FileStock(
            new Inventory(collection()),
            rules(),
            Set.of(),
            file -> Set.of(),
            (what, done, all) -> {},
            new Deadline(Duration.ofMinutes(1)));
    Set<String> named = new HashSet<>();
    for (FilePart part : stock.files()) {
      part.read(record -> named.add(record.fields().values("file").get(0).replaceFirst("/.*", "")));
    }
    Stock.Account account = stock.account(stock.files().stream().map(FilePart::note).toList());
    Stream.concat(account.lines().stream(), account.warnings().stream())
        .flatMap(
            line ->
                Pattern.compile("^(?:Left out:|Unreadable:|Table) (f\\d+)").matcher(line).results())
        .forEach(name -> named.add(name.group(1)));
    assertThat(
            IntStream.range(0, ROUNDS).mapToObj(i -> "f" + i).filter(name -> !named.contains(name)))
        .isEmpty();
    assertThat(account.warnings()).noneMatch(MISTAKE.asPredicate());
  }
}
