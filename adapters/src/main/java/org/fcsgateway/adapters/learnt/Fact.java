package org.fcsgateway.adapters.learnt;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thing that is {@link Learnt} from a backend, such as its schema. */
public final class Fact<T> {
  private final Learnt<Boolean, T> fresh;
  private volatile @Nullable T latest;

  public Fact(Duration lifetime) {
    fresh = new Learnt<>(lifetime);
  }

  /** For a fact that is to be asked again sooner when it is incomplete. */
  public Fact(Function<T, Duration> lifetime) {
    fresh = new Learnt<>(lifetime);
  }

  /** Asks the backend unless it has lately answered. */
  public T get(Supplier<T> backend) {
    return find().orElseGet(() -> set(backend.get()));
  }

  /** Empty once it has expired. */
  public Optional<T> find() {
    return fresh.find(true);
  }

  /** What was learnt last, however long ago, for those who cannot wait for a call. */
  public Optional<T> latest() {
    return Optional.ofNullable(latest);
  }

  public T set(T learnt) {
    latest = learnt;
    fresh.put(true, learnt);
    return learnt;
  }

  /** Has it learnt anew when it is next needed. */
  public void doubt() {
    fresh.forget(true);
  }
}
