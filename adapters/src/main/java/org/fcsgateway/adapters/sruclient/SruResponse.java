package org.fcsgateway.adapters.sruclient;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.Elements;

/**
 * A searchRetrieve response of any version of SRU, read by local names and direct children.
 *
 * @param root for the extensions that only some services have
 */
public record SruResponse(
    XdmNode root, OptionalLong count, List<SruRecord> records, List<SruDiagnostic> diagnostics) {
  /**
   * Throws a {@link BackendFailure} if the answer is no such response. Diagnostics count under any
   * HTTP status.
   */
  public static SruResponse read(HttpAnswer answer) {
    XdmNode root = SoapBinding.content(answer);
    List<SruDiagnostic> diagnostics = diagnostics(root);
    if (diagnostics.isEmpty()) {
      answer.successful();
      if (!Elements.name(root).equals("searchRetrieveResponse")) {
        throw answer.failure("it answers a search with <" + Elements.name(root) + ">");
      }
      if (Elements.at(root, "numberOfRecords").isEmpty()
          && Elements.at(root, "records").isEmpty()) {
        throw answer.failure("its answer has neither a count nor records");
      }
    }
    return new SruResponse(
        root,
        number(root, "numberOfRecords"),
        Elements.at(root, "records", "record").stream().map(SruRecord::read).toList(),
        diagnostics);
  }

  /** Those of a response to any operation. */
  public static List<SruDiagnostic> diagnostics(XdmNode root) {
    List<XdmNode> found = new ArrayList<>(Elements.at(root, "diagnostic"));
    found.addAll(Elements.at(root, "diagnostics", "diagnostic"));
    Stream.concat(Stream.of(root), Elements.at(root, "diagnostics").stream())
        .filter(element -> !Elements.at(element, "uri").isEmpty())
        .forEach(found::add);
    return found.stream().map(SruDiagnostic::read).toList();
  }

  public static OptionalLong number(XdmNode parent, String name) {
    String text = Elements.text(parent, name);
    return text.matches("[0-9]{1,18}")
        ? OptionalLong.of(Long.parseLong(text))
        : OptionalLong.empty();
  }

  /** Whether it has the diagnostic with this number in SRU's list. */
  public boolean says(int number) {
    return diagnostics.stream().anyMatch(diagnostic -> diagnostic.number() == number);
  }

  /**
   * The exception for diagnostics that stand in place of a result, preferably one about the query.
   */
  public RuntimeException failure() {
    return diagnostics.stream()
        .filter(SruDiagnostic::isAboutQuery)
        .findFirst()
        .orElse(diagnostics.get(0))
        .toException();
  }

  /** The count, unless the records of the same answer prove it wrong. */
  public Optional<Count> total() {
    if (count.isEmpty() || count.getAsLong() < records.size()) {
      return Optional.empty();
    }
    String precision =
        (Elements.text(root, "resultCountPrecision")
                + Elements.text(root, "extraResponseData", "resultCountPrecision"))
            .replaceFirst(".*[/:]", "");
    return Optional.of(
        new Count(
            count.getAsLong(),
            switch (precision) {
              case "", "exact" -> Count.Precision.EXACT;
              case "minimum", "current" -> Count.Precision.MINIMUM;
              default -> Count.Precision.ESTIMATE;
            }));
  }

  /**
   * {@code nextRecordPosition} is too often missing or wrong. Without an exact count, only an empty
   * page is the end.
   */
  public boolean hasMoreAfter(Fetch fetch, int delivered) {
    return total()
        .filter(Count::isExact)
        .map(all -> fetch.offset() + delivered < all.value())
        .orElse(delivered > 0 || fetch.size() == 0);
  }

  /**
   * The records from an offset on, with a stand-in for each position that the service skips. Throws
   * if the service has sent some other page.
   */
  public List<SruRecord> recordsFrom(long offset) {
    long end = total().filter(Count::isExact).map(Count::value).orElse(Long.MAX_VALUE);
    if (records.isEmpty()) {
      return List.of();
    }
    // Whether records past the count are real is settled by a further call.
    if (offset + records.size() > end) {
      return records;
    }
    long first = records.get(0).position();
    // Some services count positions from 0, and some anew on each page; the next position then
    // vouches for them.
    long next = number(root, "nextRecordPosition").orElse(0);
    boolean placed =
        offset == 0
            || (first == 0 && next != records.size() + 1)
            || first == offset
            || first == offset + 1
            || next == offset + records.size() + 1;
    if (!placed) {
      throw new BackendFailure(
          "it was asked for the records from " + (offset + 1) + " on, but sends others");
    }
    boolean numbered = first == offset + 1;
    List<SruRecord> page = new ArrayList<>();
    for (SruRecord record : records) {
      while (numbered
          && record.position() <= Math.min(end, offset + 10_000)
          && offset + page.size() + 1 < record.position()) {
        page.add(SruRecord.missing(offset + page.size() + 1, "the service skips it"));
      }
      page.add(record);
    }
    return page;
  }
}
