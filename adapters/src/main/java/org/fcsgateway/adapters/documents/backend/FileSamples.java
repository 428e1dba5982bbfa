package org.fcsgateway.adapters.documents.backend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.fcsgateway.adapters.documents.survey.ReadablePart;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;

/**
 * The samples that the audit asks for: a few first records of each of some files, in a stable
 * order.
 */
record FileSamples(Fetch fetch) {
  private static final int RECORDS = 400;
  private static final int FEWEST_OF_A_FILE = 4;
  private static final int CHARACTERS = 1_000_000;

  Batch from(List<? extends ReadablePart> all) {
    List<ReadablePart> parts = new ArrayList<>(all);
    Collections.shuffle(parts, new Random(1));
    List<Filter> scope = fetch.search().scope();
    List<Predicate<Fields>> tests = scope.stream().map(Filter::valueTest).toList();
    Predicate<String> mayBeInScope =
        name ->
            scope.isEmpty() || scope.stream().anyMatch(filter -> FileFilters.mayTake(filter, name));
    List<Candidate> records = new ArrayList<>();
    long[] characters = {0};
    for (Iterator<ReadablePart> next = parts.iterator();
        next.hasNext() && records.size() < RECORDS && characters[0] < CHARACTERS; ) {
      int most = records.size() + Math.max(FEWEST_OF_A_FILE, RECORDS / parts.size());
      long mostCharacters = characters[0] + CHARACTERS / Math.min(parts.size(), 16);
      next.next()
          .sample(
              mayBeInScope,
              record -> {
                fetch.deadline().check();
                if (tests.isEmpty()
                    || tests.stream().anyMatch(test -> test.test(record.fields()))) {
                  records.add(record);
                  characters[0] += record.text().length();
                }
                return records.size() < most && characters[0] < mostCharacters;
              });
    }
    return Batch.Listed.of(
        fetch, records.stream().skip(fetch.offset()).limit(fetch.size()).toList(), records.size());
  }
}
