package org.fcsgateway.server.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.QueryReader;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.search.TrialSearches;
import org.fcsgateway.server.snapshot.RecordLister;

/**
 * Takes sample records from a backend's resources: directly if it can, or else among the hits of
 * common words.
 */
record Sampler(RunningBackend running, Catalogue catalogue, long seed) {
  private static final int RECORDS = 200;

  /** The same seed gives the same samples for as long as the data stays. */
  List<Sample> of(Resource resource) {
    return withEmpty(resource).stream().filter(Sample::hasText).toList();
  }

  /** The same with the records that give no text. */
  List<Sample> withEmpty(Resource resource) {
    List<Candidate> records = new ArrayList<>(records(resource));
    if (!running.textRules().layers().all().isEmpty() || running.hasParts()) {
      records.addAll(
          records.stream()
              .flatMap(
                  record ->
                      running.textRules().tokenisedSentences(record).stream()
                          .map(tokens -> Candidate.of(tokens, record.fields())))
              .limit(RECORDS)
              .toList());
    } else if (!running.layers().all().isEmpty() && running.isExact()) {
      records.addAll(read(RecordLister.EACH_SENTENCE, resource));
    }
    return records.stream()
        .filter(record -> record.fields().surrogate().isEmpty())
        // Another endpoint's line for an entry shows more than CQL searches there.
        .filter(record -> running.isExact() || !new LexEntry(record.fields()::values).exists())
        .map(record -> Sample.of(resource, record, running))
        .toList();
  }

  private List<Candidate> records(Resource resource) {
    try {
      return running.can(Ability.ALL_RECORDS)
          ? read(new Query.AllRecords(), resource)
          : hits(resource);
    } catch (Refusal byACorpusWithoutSentences) {
      return hits(resource);
    }
  }

  private List<Candidate> hits(Resource resource) {
    Stream<String> examples =
        resource.about().examples().stream()
            .filter(example -> example.type().equals("cql"))
            .map(Resource.Example::query);
    List<Candidate> records = new ArrayList<>();
    for (String query : Stream.concat(examples, Audit.COMMON_WORDS.stream()).toList()) {
      try {
        records.addAll(
            read(
                running.settings().indexes().resolve(QueryReader.read(CqlParser.parse(query))),
                resource));
      } catch (Refusal byTheBackend) {
        continue;
      }
      if (records.size() >= RECORDS / 10) {
        break;
      }
    }
    return records;
  }

  /** The first records, and where the backend says how many it has, some from further on. */
  private List<Candidate> read(Query query, Resource resource) {
    Search search = new Search(query, Filter.union(List.of(running.scope(resource, catalogue))));
    Batch.Listed first = new TrialSearches(running).candidates(search, 0, RECORDS);
    List<Candidate> records = new ArrayList<>(first.candidates());
    long rest =
        Math.min(first.total().map(Count::value).orElse(0L), Integer.MAX_VALUE / 4)
            - records.size();
    if (rest > 0 && running.can(Ability.ALL_RECORDS)) {
      records.addAll(
          new TrialSearches(running)
              .candidates(
                  search,
                  records.size() + new Random(seed).nextLong(Math.min(rest, 50_000)),
                  RECORDS)
              .candidates());
    }
    return records;
  }
}
