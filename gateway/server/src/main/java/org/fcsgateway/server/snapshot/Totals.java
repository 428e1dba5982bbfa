package org.fcsgateway.server.snapshot;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What has been worked out from all of a snapshot's units, with no query, such as a word list. */
public final class Totals {
  private static final int MOST = 32;
  private static final long BETWEEN_LOOKS = 5_000_000;

  private final Map<Object, SoftReference<Object>> known = new ConcurrentHashMap<>();
  private final Set<Object> underWay = ConcurrentHashMap.newKeySet();

  /**
   * Of those who ask at once, one does the work. If it fails, the next takes over.
   *
   * @param interruption is run while waiting, and throws once the time is up
   */
  public <T> T get(Object key, Class<T> type, Supplier<T> work, Runnable interruption) {
    while (true) {
      Object earlier = kept(key);
      if (earlier != null) {
        return type.cast(earlier);
      }
      if (underWay.add(key)) {
        return workOut(key, type, work);
      }
      interruption.run();
      LockSupport.parkNanos(BETWEEN_LOOKS);
    }
  }

  private @Nullable Object kept(Object key) {
    SoftReference<Object> kept = known.get(key);
    return kept == null ? null : kept.get();
  }

  private <T> T workOut(Object key, Class<T> type, Supplier<T> work) {
    try {
      Object justDone = kept(key);
      if (justDone != null) {
        return type.cast(justDone);
      }
      T value = work.get();
      if (known.size() >= MOST) {
        known.clear();
      }
      known.put(key, new SoftReference<>(value));
      return value;
    } finally {
      underWay.remove(key);
    }
  }
}
