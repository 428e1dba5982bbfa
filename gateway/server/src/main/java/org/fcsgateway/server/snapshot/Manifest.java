package org.fcsgateway.server.snapshot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.text.Span;

/**
 * What the snapshot of a backend with parts holds. Its units lie in a few volumes, each with a
 * folder and indexes of its own, so that they can be built side by side and renewed one by one.
 *
 * @param volumes each with its parts, in the order of their units
 */
record Manifest(Map<String, String> facts, List<List<Entry>> volumes, Stock.Account account) {
  /** Raise this when its form changes. */
  static final int FORMAT = 2;

  private static final String FILE = "manifest";

  /** A part as it was read, with the numbers of its units in its volume's two indexes. */
  record Entry(String name, String stamp, String note, Span text, Span tokens) {}

  static Path volume(Path snapshot, int number) {
    return snapshot.resolve("volume-" + number);
  }

  /** The folder of one index in each volume. */
  List<Path> indexes(Path snapshot, String name) {
    return IntStream.range(0, volumes.size())
        .mapToObj(i -> volume(snapshot, i).resolve(name))
        .toList();
  }

  void write(Path snapshot) throws IOException {
    try (Directory directory = FSDirectory.open(snapshot)) {
      try (IndexOutput out = directory.createOutput(FILE, IOContext.DEFAULT)) {
        out.writeMapOfStrings(facts);
        out.writeVInt(volumes.size());
        for (List<Entry> volume : volumes) {
          out.writeVInt(volume.size());
          for (Entry part : volume) {
            StoredAccount.write(List.of(part.name(), part.stamp(), part.note()), out);
            for (Span units : List.of(part.text(), part.tokens())) {
              out.writeVInt(units.start());
              out.writeVInt(units.end());
            }
          }
        }
        StoredAccount.write(account, out);
        CodecUtil.writeFooter(out);
      }
      directory.sync(List.of(FILE));
    }
  }

  /** Throws unless it is as it was written. */
  static Manifest read(Path snapshot) throws IOException {
    try (Directory directory = FSDirectory.open(snapshot);
        IndexInput in = directory.openInput(FILE, IOContext.DEFAULT)) {
      CodecUtil.checksumEntireFile(in);
      Map<String, String> facts = in.readMapOfStrings();
      List<List<Entry>> volumes = new ArrayList<>();
      for (int left = in.readVInt(); left > 0; left--) {
        List<Entry> volume = new ArrayList<>();
        for (int parts = in.readVInt(); parts > 0; parts--) {
          List<String> texts = StoredAccount.texts(in);
          volume.add(new Entry(texts.get(0), texts.get(1), texts.get(2), span(in), span(in)));
        }
        volumes.add(volume);
      }
      return new Manifest(facts, volumes, StoredAccount.read(in));
    }
  }

  private static Span span(DataInput in) throws IOException {
    return new Span(in.readVInt(), in.readVInt());
  }
}
