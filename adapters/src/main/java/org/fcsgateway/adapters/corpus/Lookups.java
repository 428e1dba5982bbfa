package org.fcsgateway.adapters.corpus;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Remembers the answers to small questions about a backend's corpora. */
public final class Lookups<T> {
  /** A corpus may be encoded anew while the gateway runs. */
  public static final Duration LIFETIME = Duration.ofMinutes(30);

  private static final int MOST = 2000;

  private record Answer<T>(T value, long time) {}

  private final Map<List<String>, Answer<T>> answers = new LinkedHashMap<>(16, 0.75f, true);

  /** Asks the backend unless it has lately answered this question. */
  public T get(Corpus corpus, String question, Supplier<T> backend) {
    List<String> key = List.of(corpus.name(), question);
    return recall(key).orElseGet(() -> remember(key, backend.get())).value();
  }

  private synchronized Optional<Answer<T>> recall(List<String> key) {
    return Optional.ofNullable(answers.get(key))
        .filter(answer -> System.nanoTime() - answer.time() < LIFETIME.toNanos());
  }

  private synchronized Answer<T> remember(List<String> key, T value) {
    Answer<T> answer = new Answer<>(value, System.nanoTime());
    answers.put(key, answer);
    if (answers.size() > MOST) {
      answers.remove(answers.keySet().iterator().next());
    }
    return answer;
  }
}
