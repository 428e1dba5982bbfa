package org.fcsgateway.adapters.sru;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.records.RecordPath;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.adapters.sru.meresco.Meresco;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sruclient.SruRecord;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Query.Clause;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.TreeBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes one candidate of each of a service's records, readable or not, so that positions stay
 * right.
 */
final class SruRecordReader {
  /** The field that holds the identifier from a record's envelope. */
  static final String IDENTIFIER = "recordIdentifier";

  /** The fields that the built-in stylesheets give. */
  static final List<String> STANDARD =
      List.of(
          "title",
          "creator",
          "subject",
          "description",
          "publisher",
          "date",
          "language",
          "identifier",
          "link",
          "pid");

  private static final Logger LOG = LoggerFactory.getLogger(SruRecordReader.class);

  private final BackendSettings settings;
  private final @Nullable RecordPath text;
  private final Map<String, RecordPath> paths;
  private final boolean exact;
  private final boolean hasOwnPaths;

  SruRecordReader(BackendSettings settings) {
    this.settings = settings;
    text = settings.section().find(SruAdapter.TEXT).orElse(null);
    paths = settings.section().find(SruAdapter.FIELDS).orElse(Map.of());
    hasOwnPaths = text != null || !paths.isEmpty() || settings.section().has(BackendSettings.XSLT);
    exact = settings.match() == BackendSettings.Match.EXACT;
  }

  /** Reads a page, and adds what the client must know about it to the diagnostics. */
  List<Candidate> read(List<SruRecord> records, Search search, List<Diagnostic> diagnostics) {
    // In a document of its own, a path that starts with a slash cannot reach the neighbouring
    // records.
    List<XdmNode> roots =
        records.stream()
            .map(SruRecord::data)
            .filter(Objects::nonNull)
            .map(
                data ->
                    hasOwnPaths
                        ? new TreeBuilder(32).copy(data).document().getOutermostElement()
                        : data)
            .toList();
    Iterator<Candidate> styled =
        Records.read(settings.stylesheet(), roots, settings.section().get(SruService.URL))
            .iterator();
    Set<String> troubles = new LinkedHashSet<>();
    List<Candidate> candidates = new ArrayList<>();
    for (SruRecord record : records) {
      if (record.data() == null) {
        troubles.add(record.trouble());
        candidates.add(
            Records.missing(
                Code.RECORD_FAILED.with(null, "The service could not deliver this record.")));
      } else {
        candidates.add(candidate(record, styled.next(), troubles));
      }
    }
    if (!troubles.isEmpty()) {
      LOG.warn(
          "Backend \"{}\" has a record that cannot be read: {}",
          settings.name(),
          troubles.iterator().next());
      if (exact) {
        diagnostics.add(
            Code.PARTIAL_RESULT.with(
                null, "Some records could not be read, so their hits are missing."));
      }
    }
    if (exact) {
      checkFields(candidates, search, diagnostics);
    }
    return candidates;
  }

  private Candidate candidate(SruRecord record, Candidate styled, Set<String> troubles) {
    XdmNode root = styled.fields().record().orElseThrow();
    Map<String, List<XdmItem>> own = new LinkedHashMap<>();
    own.put(IDENTIFIER, List.of(new XdmAtomicValue(record.identifier())));
    record.extras().forEach((schema, extra) -> own.put(Meresco.EXTRA + schema, List.of(extra)));
    paths.forEach((name, path) -> own.put(name, path.select(root.getRoot())));
    String found = text == null ? styled.text() : Elements.prose(text.select(root.getRoot()));
    if (found.isEmpty() && text == null && (!exact || Elements.at(root, "*").isEmpty())) {
      // The service has decided that it is a hit, or the record is nothing but text.
      found = Elements.prose(List.of(root));
    }
    if (found.isEmpty()) {
      troubles.add(
          "no text was found in <"
              + Elements.name(root)
              + ">, which holds "
              + Elements.at(root, "*").stream().map(Elements::name).distinct().limit(20).toList()
              + ". Set \"text\" to an XPath that finds it.");
      return Records.missing(
          Code.RECORD_UNREADABLE.with(null, "No text was found in this record."));
    }
    return Candidate.of(found, new SruFields(own, styled.fields()))
        .withHighlights(text == null ? styled.highlights() : List.of());
  }

  /** The matcher would take a field that it cannot see for one that does not match. */
  private void checkFields(
      List<Candidate> candidates, Search search, List<Diagnostic> diagnostics) {
    List<SruFields> records =
        candidates.stream()
            .map(Candidate::fields)
            .filter(SruFields.class::isInstance)
            .map(SruFields.class::cast)
            .toList();
    Query query = search.query();
    Set<String> used = new LinkedHashSet<>(search.facets().keySet());
    query.clauses().stream().map(Clause::field).filter(Objects::nonNull).forEach(used::add);
    List<Clause> positive = query.positiveClauses();
    for (String field : used) {
      if (!records.isEmpty() && records.stream().noneMatch(record -> record.knows(field))) {
        LOG.warn(
            "Backend \"{}\" cannot check the index \"{}\". Give it an XPath under \"fields\".",
            settings.name(),
            field);
        throw Code.UNSUPPORTED_INDEX.refusal(
            field, "The index \"" + field + "\" cannot be checked in the records.");
      }
      boolean required =
          !query.holds(
              leaf ->
                  leaf instanceof Clause clause
                      && positive.contains(clause)
                      && !field.equals(clause.field()));
      if (required && records.stream().anyMatch(record -> record.values(field).isEmpty())) {
        diagnostics.add(
            Code.PARTIAL_RESULT.with(
                null, "Some records do not show \"" + field + "\", so their hits are missing."));
      }
    }
  }
}
