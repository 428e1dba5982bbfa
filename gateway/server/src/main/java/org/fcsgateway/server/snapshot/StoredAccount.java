package org.fcsgateway.server.snapshot;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Stock;

/** The form in which a manifest keeps what was read. */
final class StoredAccount {
  private StoredAccount() {}

  static void write(Stock.Account account, DataOutput out) throws IOException {
    write(account.lines(), out);
    write(account.warnings(), out);
    out.writeVInt(account.gaps().size());
    for (Stock.Gap gap : account.gaps()) {
      out.writeString(gap.layer());
      write(gap.known(), out);
      out.writeVLong(gap.files());
    }
    out.writeVInt(account.holdings().size());
    for (Stock.Holding holding : account.holdings()) {
      Resource resource = holding.resource();
      Resource.About about = resource.about();
      out.writeString(resource.pid());
      out.writeMapOfStrings(about.titles());
      out.writeMapOfStrings(about.descriptions());
      out.writeMapOfStrings(about.institutions());
      write(Stream.ofNullable(about.landingPage()).toList(), out);
      write(about.languages(), out);
      out.writeString(requireNonNull(resource.backend()));
      write(resource.filter().values(), out);
      out.writeSetOfStrings(holding.layers());
    }
  }

  static Stock.Account read(DataInput in) throws IOException {
    Stock.Account account =
        new Stock.Account(texts(in), texts(in), new ArrayList<>(), new ArrayList<>());
    for (int left = in.readVInt(); left > 0; left--) {
      account.gaps().add(new Stock.Gap(in.readString(), values(in), in.readVLong()));
    }
    for (int left = in.readVInt(); left > 0; left--) {
      Resource resource =
          new Resource(
              in.readString(),
              new Resource.About(
                  in.readMapOfStrings(),
                  in.readMapOfStrings(),
                  in.readMapOfStrings(),
                  texts(in).stream().findFirst().orElse(null),
                  texts(in),
                  List.of()),
              in.readString(),
              new Filter(values(in), List.of()),
              List.of());
      account.holdings().add(new Stock.Holding(resource, in.readSetOfStrings()));
    }
    return account;
  }

  private static void write(Map<String, List<String>> values, DataOutput out) throws IOException {
    write(List.copyOf(values.keySet()), out);
    for (List<String> own : values.values()) {
      write(own, out);
    }
  }

  private static Map<String, List<String>> values(DataInput in) throws IOException {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String field : texts(in)) {
      values.put(field, texts(in));
    }
    return values;
  }

  static void write(List<String> texts, DataOutput out) throws IOException {
    out.writeVInt(texts.size());
    for (String text : texts) {
      out.writeString(text);
    }
  }

  static List<String> texts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      texts.add(in.readString());
    }
    return texts;
  }
}
