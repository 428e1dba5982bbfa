package org.fcsgateway.core.scan;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a search claim memory before it uses much of it. A claim throws where other searches have
 * left no room, and the gateway then starts the search again when there is some.
 */
public final class Heap {
  /** The bytes that all searches together may claim. */
  public static final long BUDGET = Runtime.getRuntime().maxMemory() / 3;

  /** A search that claims more is given this, and so leaves room for small ones alone. */
  public static final long LARGEST_CLAIM = BUDGET / 4 * 3;

  /** Matching copies a text a few times, at up to two bytes a character. */
  private static final int BYTES_TO_MATCH = 8;

  private static final int SHORT_TEXT = 1 << 15;
  private static final ThreadLocal<@Nullable Account> ACCOUNT = new ThreadLocal<>();

  /** Takes the claims of one search. */
  public interface Account {
    /** It needs so much while it works, in place of any smaller such need. */
    void work(long bytes);

    /** It needs so much more until its response is written. */
    void keep(long bytes);
  }

  private Heap() {}

  /** Does some work whose claims, on this thread, go to an account. */
  public static <T> T charging(Account account, Supplier<T> work) {
    ACCOUNT.set(account);
    try {
      return work.get();
    } finally {
      ACCOUNT.remove();
    }
  }

  /** Claims what it takes to read and match a text of some length. */
  public static void claimForText(long length) {
    Account account = length < SHORT_TEXT ? null : ACCOUNT.get();
    if (account != null) {
      account.work(length * BYTES_TO_MATCH);
    }
  }

  /** Claims what it keeps until the response is written. */
  public static void claimForResponse(long bytes) {
    Account account = ACCOUNT.get();
    if (account != null) {
      account.keep(bytes);
    }
  }
}
