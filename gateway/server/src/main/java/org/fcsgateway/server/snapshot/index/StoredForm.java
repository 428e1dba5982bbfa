package org.fcsgateway.server.snapshot.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.tokens.Tokens;

/** Texts, tokens and fields as the bytes that an index stores. */
final class StoredForm {
  private StoredForm() {}

  static BytesRef of(Tokens tokens, List<String> layers) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    for (String layer : layers) {
      write(tokens.column(layer), out);
    }
    write(tokens.gaps(), out);
    return new BytesRef(out.toArrayCopy());
  }

  static Tokens tokens(BytesRef bytes, List<String> layers) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    Map<String, List<String>> columns = new HashMap<>();
    for (String layer : layers) {
      columns.put(layer, read(in));
    }
    Tokens tokens = new Tokens(columns, layers.get(0));
    List<String> gaps = read(in);
    return gaps.isEmpty() ? tokens : tokens.withGaps(gaps);
  }

  /** The values of the layer at one place, without reading the others. It keeps the bytes. */
  static List<String> column(BytesRef bytes, int place) {
    byte[] all = bytes.bytes;
    ByteArrayDataInput in = new ByteArrayDataInput(all, bytes.offset, bytes.length);
    for (int layer = 0; layer < place; layer++) {
      for (int left = in.readVInt(); left > 0; left--) {
        in.skipBytes(in.readVInt());
      }
    }
    int[] places = new int[2 * in.readVInt()];
    for (int i = 0; i < places.length; i += 2) {
      places[i + 1] = in.readVInt();
      places[i] = in.getPosition();
      in.skipBytes(places[i + 1]);
    }
    return new AbstractList<>() {
      @Override
      public String get(int token) {
        return new String(all, places[2 * token], places[2 * token + 1], UTF_8);
      }

      @Override
      public int size() {
        return places.length / 2;
      }
    };
  }

  static BytesRef of(Fields fields) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    List<String> names = List.copyOf(fields.names());
    write(names, out);
    for (String name : names) {
      write(fields.values(name), out);
    }
    write(fields.pid().map(List::of).orElse(List.of()), out);
    write(fields.link().map(List::of).orElse(List.of()), out);
    return new BytesRef(out.toArrayCopy());
  }

  static Fields fields(BytesRef bytes) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String name : read(in)) {
      values.put(name, read(in));
    }
    return new StoredFields(values, read(in).stream().findFirst(), read(in).stream().findFirst());
  }

  private static void write(List<String> strings, ByteBuffersDataOutput out) throws IOException {
    out.writeVInt(strings.size());
    for (String string : strings) {
      byte[] bytes = string.getBytes(UTF_8);
      out.writeVInt(bytes.length);
      out.writeBytes(bytes);
    }
  }

  private static List<String> read(ByteArrayDataInput in) throws IOException {
    int size = in.readVInt();
    List<String> strings = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      strings.add(in.readString());
    }
    return strings;
  }

  private record StoredFields(
      Map<String, List<String>> all, Optional<String> pid, Optional<String> link)
      implements Fields {
    @Override
    public Collection<String> names() {
      return all.keySet();
    }

    @Override
    public List<String> values(String name) {
      return all.getOrDefault(name, List.of());
    }
  }
}
