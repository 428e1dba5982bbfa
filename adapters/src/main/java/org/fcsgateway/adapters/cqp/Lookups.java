package org.fcsgateway.adapters.cqp;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** Remembers where small queries first match in a backend's corpora. */
public final class Lookups {
  private static final int MOST = 2000;

  /** A corpus may be encoded anew while the gateway runs. */
  static final Duration LIFETIME = Duration.ofMinutes(30);

  private record Answer(OptionalLong position, long time) {}

  private final Map<List<String>, Answer> answers = new LinkedHashMap<>(16, 0.75f, true);

  /** A corpus's contents, given how to ask the backend for the position of a first match. */
  public Contents of(Corpus corpus, Function<String, OptionalLong> backend) {
    return new Contents(
        corpus,
        query -> {
          List<String> key = List.of(corpus.id(), query);
          return recall(key).orElseGet(() -> remember(key, backend.apply(query))).position();
        });
  }

  private synchronized Optional<Answer> recall(List<String> key) {
    return Optional.ofNullable(answers.get(key))
        .filter(answer -> System.nanoTime() - answer.time() < LIFETIME.toNanos());
  }

  private synchronized Answer remember(List<String> key, OptionalLong position) {
    Answer answer = new Answer(position, System.nanoTime());
    answers.put(key, answer);
    if (answers.size() > MOST) {
      answers.remove(answers.keySet().iterator().next());
    }
    return answer;
  }
}
