package org.fcsgateway.adapters.oai;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.fcsgateway.adapters.documents.survey.FilePart;
import org.fcsgateway.adapters.documents.survey.ReadablePart;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fields;

/** One file of an item, whose records say which item they belong to. */
record ItemPart(FilePart file, String key, String landingPage) implements ReadablePart {
  @Override
  public String name() {
    return key + "/" + file.name();
  }

  @Override
  public String stamp() {
    return file.stamp() + " " + landingPage;
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public String note() {
    return file.note();
  }

  @Override
  public void read(Consumer<? super Candidate> taker) {
    file.read(record -> taker.accept(withItem(record)));
  }

  @Override
  public void sample(Predicate<String> isWanted, Predicate<Candidate> takesMore) {
    file.sample(isWanted, record -> takesMore.test(withItem(record)));
  }

  /** No file or table can set these two, or it could move its text out of a restricted item. */
  private Candidate withItem(Candidate record) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    record.fields().names().forEach(name -> values.put(name, record.fields().values(name)));
    values.put(RepositoryItem.FIELD, List.of(key));
    values.put(
        RepositoryItem.LANDING_PAGE, landingPage.isEmpty() ? List.of() : List.of(landingPage));
    return new Candidate(
        record.text(),
        Fields.of(values),
        record.highlights(),
        record.cursor(),
        record.tokens(),
        record.read());
  }
}
