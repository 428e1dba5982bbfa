package org.fcsgateway.blacklab;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import nl.inl.blacklab.exceptions.InvalidQuery;
import nl.inl.blacklab.index.DocumentFormats;
import nl.inl.blacklab.index.Indexer;
import nl.inl.blacklab.queryParser.corpusql.CorpusQueryLanguageParser;
import nl.inl.blacklab.search.BlackLab;
import nl.inl.blacklab.search.BlackLabIndex;
import nl.inl.blacklab.search.indexmetadata.MatchSensitivity;
import nl.inl.blacklab.search.indexmetadata.MetadataField;
import nl.inl.blacklab.search.results.Hits;
import nl.inl.blacklab.search.results.QueryInfo;
import nl.inl.util.LuceneUtil;
import org.apache.lucene.document.Document;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.search.Query;

/** A corpus in BlackLab's own engine. */
record IndexedCorpus(String name, BlackLabIndex index) {
  /**
   * Indexes the folder's {@code texts} by the format that has the folder's name: one in the folder,
   * or a built-in one.
   */
  static IndexedCorpus of(File folder) throws Exception {
    return of(folder, new File(folder, "texts"), "*.xml");
  }

  static IndexedCorpus of(File folder, File texts, String glob) throws Exception {
    DocumentFormats.addConfigFormatsInDirectories(List.of(folder));
    File target = new File(folder, "index");
    Indexer indexer =
        Indexer.create(BlackLab.openForWriting(target, true, folder.getName()), folder.getName());
    indexer.index(texts, glob);
    indexer.close();
    return new IndexedCorpus(folder.getName(), BlackLab.open(target));
  }

  Map<String, Object> description() {
    Map<String, Object> annotations = new LinkedHashMap<>();
    index
        .mainAnnotatedField()
        .annotations()
        .forEach(
            annotation ->
                annotations.put(
                    annotation.name(),
                    Map.of(
                        "hasForwardIndex",
                        annotation.hasForwardIndex(),
                        "isInternal",
                        annotation.isInternal(),
                        "sensitivity",
                        annotation.hasSensitivity(MatchSensitivity.SENSITIVE)
                            ? "SENSITIVE_AND_INSENSITIVE"
                            : "ONLY_INSENSITIVE")));
    Map<String, Object> fields = new LinkedHashMap<>();
    index
        .metadataFields()
        .forEach(field -> fields.put(field.name(), Map.of("type", field.type().name())));
    return Map.of(
        "indexName",
        name,
        "displayName",
        name,
        "versionInfo",
        Map.of("blacklabVersion", BlackLab.version()),
        "fieldInfo",
        Map.of("pidField", pidField().orElse("")),
        "metadataFields",
        fields,
        "annotatedFields",
        Map.of("contents", Map.of("mainAnnotation", "word", "annotations", annotations)));
  }

  private Optional<String> pidField() {
    return Optional.ofNullable(index.metadataFields().pidField()).map(MetadataField::name);
  }

  /** Without a field for it, the server gives Lucene's number. */
  String pid(int document) {
    return pidField().map(index.luceneDoc(document)::get).orElse("" + document);
  }

  Map<String, Object> metadata(int document) {
    Document stored = index.luceneDoc(document);
    Map<String, Object> fields = new TreeMap<>();
    index
        .metadataFields()
        .forEach(field -> fields.put(field.name(), stored.getValues(field.name())));
    return fields;
  }

  List<Integer> documents(String filter) {
    List<Integer> documents = new ArrayList<>();
    index.queryDocuments(parse(filter)).forEach(found -> documents.add(found.identity().value()));
    return documents;
  }

  private Query parse(String filter) {
    try {
      return LuceneUtil.parseLuceneQuery(index, filter, index.analyzer(), "");
    } catch (ParseException e) {
      throw new ServerError(400, "FILTER_SYNTAX_ERROR", e.toString());
    }
  }

  Map<String, Integer> values(String field) {
    Map<String, Integer> values = new TreeMap<>();
    index.forEachDocument(
        (any, document) ->
            Stream.of(index.luceneDoc(document).getValues(field))
                .forEach(value -> values.merge(value, 1, Integer::sum)));
    return values;
  }

  Hits find(String query, String filter) {
    try {
      return index.find(
          CorpusQueryLanguageParser.parse(query, "word")
              .toQuery(
                  QueryInfo.create(index), filter == null ? null : parse(filter), false, false));
    } catch (InvalidQuery e) {
      throw new ServerError(400, "PATT_SYNTAX_ERROR", e.toString());
    }
  }
}
