package org.fcsgateway.adapters.learnt;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** A backend's answers to small questions, each kept for a while. Losing one only costs a call. */
public final class Learnt<K, V> {
  /** For what an administrator may change at any time, such as a schema. */
  public static final Duration BRIEFLY = Duration.ofMinutes(1);

  /** For a service's habits, and for corpora, which are seldom encoded anew. */
  public static final Duration LONG = Duration.ofMinutes(30);

  private static final int MOST = 20_000;

  private final Cache<K, V> answers;

  public Learnt(Duration lifetime) {
    this(any -> lifetime);
  }

  /** For answers of which some are to be asked again sooner. */
  public Learnt(Function<V, Duration> lifetime) {
    answers =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(MOST)
            .expireAfter(Expiry.<K, V>writing((question, answer) -> lifetime.apply(answer)))
            .build();
  }

  /**
   * Asks the backend unless it has lately answered. It asks outside the cache, where it would hold
   * up searches that have other deadlines. A failure is not kept.
   */
  public V get(K question, Supplier<V> backend) {
    V answer = answers.getIfPresent(question);
    if (answer == null) {
      answer = backend.get();
      answers.put(question, answer);
    }
    return answer;
  }

  public Optional<V> find(K question) {
    return Optional.ofNullable(answers.getIfPresent(question));
  }

  public void put(K question, V answer) {
    answers.put(question, answer);
  }

  public void forget(K question) {
    answers.invalidate(question);
  }
}
