package org.fcsgateway.adapters.documents.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Visits the files in one local file: itself, or those that it holds. Nothing is written to disk.
 */
public final class Unpacker {
  /** Takes the files in their order. */
  public interface Visitor {
    /** Tells whether to go on. */
    boolean file(InputFile file) throws IOException;

    default void leftOut(LeftOut file) {}
  }

  private static final Pattern OFFICE =
      Pattern.compile(
          "\\[Content_Types]\\.xml|_rels/\\.rels|mimetypeapplication/(vnd|epub)|(xl/workbook|word/document)\\.xml");
  private static final Map<String, String> COMPRESSIONS =
      Map.of("\u001F\u008B", "gz", "\u00FD7zXZ", "xz");

  /** What the strongest setting of xz needs, in kilobytes. */
  private static final int MOST_MEMORY = 70_000;

  private final LocalFile local;
  private final Predicate<String> isExcluded;
  private final Visitor visitor;
  private final long most;
  private long unpacked;
  private long entries;

  Unpacker(
      LocalFile local, Optional<Long> mostUnpacked, Predicate<String> isExcluded, Visitor visitor) {
    this.local = local;
    this.isExcluded = isExcluded;
    this.visitor = visitor;
    most = mostUnpacked.orElse(FileLimits.unpacked(local.size()));
  }

  void run() throws IOException {
    try (InputStream content = Files.newInputStream(local.path())) {
      visit(new InputFile(local.name(), content), 0);
    }
  }

  private boolean visit(InputFile file, int depth) throws IOException {
    Optional<String> compression =
        file.has(4, "1AY&SY")
            ? Optional.of("bzip2")
            : COMPRESSIONS.keySet().stream()
                .filter(file::startsWith)
                .findFirst()
                .map(COMPRESSIONS::get);
    boolean isZip = file.startsWith("PK\3\4") && !isOffice(file);
    if (compression.isEmpty() && !isZip && !file.has(257, "ustar")) {
      return visitor.file(file);
    }
    if (depth == FileLimits.NESTING) {
      throw new Unreadable(0, "has archives nested more than " + FileLimits.NESTING + " deep");
    }
    if (compression.isPresent()) {
      try (InputStream plain =
          new CompressorStreamFactory(true, MOST_MEMORY)
              .createCompressorInputStream(
                  compression.get(), new BufferedInputStream(file.content()))) {
        return visit(new InputFile(file.name(), new Counted(plain, -1)), depth + 1);
      }
    }
    long before = entries;
    boolean goesOn = (isZip && depth == 0) ? zip() : stream(file, isZip, depth);
    if (entries == before) {
      throw new Unreadable(0, "is a damaged archive, or holds one: no file is found in it");
    }
    return goesOn;
  }

  /** An archive of such files has their names further on. */
  private static boolean isOffice(InputFile zip) {
    String start = new String(zip.head(), 0, Math.min(zip.head().length, 200), ISO_8859_1);
    return FileNames.extension(zip.name()).matches("xls[xm]|docx|pptx|od[tsp]|epub")
        || (start.length() > 30 && OFFICE.matcher(start).region(30, start.length()).lookingAt());
  }

  /** Only its directory tells whether a zip file is whole, and which entries are links. */
  private boolean zip() throws IOException {
    try (ZipFile zip = directory()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
        try (InputStream content = zip.canReadEntryData(entry) ? zip.getInputStream(entry) : null) {
          if (!entry(local.name(), entry, content, 0)) {
            return false;
          }
        }
      }
      return true;
    }
  }

  private ZipFile directory() throws Unreadable {
    try {
      return ZipFile.builder().setPath(local.path()).get();
    } catch (IOException e) {
      throw new Unreadable(0, "is a zip file that is damaged or cut off");
    }
  }

  private boolean stream(InputFile file, boolean isZip, int depth) throws IOException {
    try (ArchiveInputStream<?> archive =
        isZip
            ? new ZipArchiveInputStream(file.content(), UTF_8.name(), true, true)
            : new TarArchiveInputStream(file.content(), UTF_8.name())) {
      for (ArchiveEntry entry = archive.getNextEntry();
          entry != null;
          entry = archive.getNextEntry()) {
        if (!entry(file.name(), entry, archive.canReadEntryData(entry) ? archive : null, depth)) {
          return false;
        }
        if (archive.canReadEntryData(entry)) {
          new Counted(archive, -1).transferTo(OutputStream.nullOutputStream());
        }
      }
      return true;
    }
  }

  private boolean entry(
      String archive, ArchiveEntry entry, @Nullable InputStream content, int depth)
      throws IOException {
    entries++;
    String given = name(entry);
    Optional<String> inside = FileNames.resolve("", given);
    String name = archive + "/" + inside.orElse(given);
    if (entry.isDirectory()
        || inside.filter(FileNames::isHidden).isPresent()
        || isExcluded.test(name)) {
      return true;
    }
    count(Math.max(0, entry.getSize()), false);
    boolean isLink =
        entry instanceof TarArchiveEntry tar
            ? tar.isSymbolicLink() || tar.isLink()
            : ((ZipArchiveEntry) entry).isUnixSymlink();
    if (inside.isEmpty() || isLink) {
      visitor.leftOut(
          new LeftOut(
              name,
              isLink ? "is a link" : "has a path that leads out of its archive",
              LeftOut.Weight.DOUBT));
    } else if (content == null) {
      visitor.leftOut(
          new LeftOut(
              name, "is encrypted, or packed in a way that is not supported", LeftOut.Weight.LOSS));
    } else {
      long checksum = entry instanceof ZipArchiveEntry zip ? zip.getCrc() : -1;
      return visit(new InputFile(name, new Counted(content, checksum)), depth + 1);
    }
    return true;
  }

  /**
   * Windows writes names in a code page that it does not tell. The standard one keeps them apart.
   */
  private static String name(ArchiveEntry entry) {
    return entry instanceof ZipArchiveEntry zip
            && zip.getName().indexOf('?') >= 0
            && new String(zip.getRawName(), UTF_8).indexOf('\uFFFD') >= 0
        ? new String(zip.getRawName(), Charset.forName("IBM437"))
        : entry.getName();
  }

  private void count(long bytes, boolean haveCome) throws Unreadable {
    if (bytes > most - unpacked) {
      unpacked = most + 1;
      throw new Unreadable(
          0,
          "unpacks to more than "
              + (most >> 20)
              + " MB. If it is a real corpus, raise \"max-unpacked\"");
    }
    unpacked += haveCome ? bytes : 0;
  }

  /** Unpacked bytes, which are held against the limit, and at their end against any checksum. */
  private final class Counted extends ProxyInputStream {
    private final long checksum;

    Counted(InputStream plain, long checksum) {
      super(checksum < 0 ? plain : new CheckedInputStream(plain, new CRC32()));
      this.checksum = checksum;
    }

    @Override
    protected void afterRead(int bytes) throws IOException {
      count(Math.max(0, bytes), true);
      if (bytes < 0
          && in instanceof CheckedInputStream checked
          && checked.getChecksum().getValue() != checksum) {
        throw new Unreadable(0, "is damaged: an entry has the wrong checksum");
      }
    }
  }
}
