package org.fcsgateway.core.scan;

import static java.util.Objects.requireNonNull;

import javax.xml.transform.Source;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** {@code match: backend}: each of the backend's records is one hit, and its count stands. */
final class TrustingScan extends Scan {
  private final LooseMarks marks;
  private volatile long seen;

  TrustingScan(Source source, Search search, Window window, Deadline deadline) {
    super(source, search, window, deadline);
    marks = new LooseMarks(search.query(), source.backend().layers());
    offset = window.start();
  }

  @Override
  public Result run() {
    boolean progress = fetch(window.size());
    // The first call may have asked for the count alone.
    progress |= window.size() == 0;
    while (more && progress && !isSatisfied()) {
      progress = fetch((int) (needed() - offset));
    }
    if (more && !isSatisfied()) {
      breakOff();
      // A window that starts past a depth limit tells nothing about where the list ends.
      return result(Count.minimum(Math.max(seen, total == null ? 0 : total.value())), offset);
    }
    if (hasExactTotal()) {
      return result(requireNonNull(total), requireNonNull(total).value());
    }
    if (more) {
      long certain = Math.max(offset, window.end() + 1);
      return result(
          total == null
              ? Count.minimum(certain)
              : new Count(Math.max(certain, total.value()), total.precision()),
          certain);
    }
    return offset > window.start() || offset == 0 ? endingAt(offset) : pastTheEnd();
  }

  /** The records' end may be a depth limit, unless the backend's own guess goes no further. */
  private Result endingAt(long length) {
    boolean isAll =
        length == 0
            || (total != null
                && total.precision() == Count.Precision.ESTIMATE
                && total.value() <= length);
    return result(isAll ? Count.exact(length) : Count.minimum(length), length);
  }

  /** The window starts somewhere past the last record. Halving finds out where that is. */
  private Result pastTheEnd() {
    long present = 0;
    long absent = window.start();
    while (present < absent) {
      offset = (present + absent) / 2;
      cursor = null;
      long probe = offset;
      if (fetch(1)) {
        present = Math.min(offset, absent);
      } else {
        absent = probe;
      }
    }
    return hasExactTotal()
        ? result(requireNonNull(total), requireNonNull(total).value())
        : endingAt(present);
  }

  private boolean hasExactTotal() {
    return total != null && total.isExact() && total.value() >= seen;
  }

  /** Without an exact total, only a record past the window shows that there is a next page. */
  private long needed() {
    return window.end() + (hasExactTotal() ? 0 : 1);
  }

  @Override
  boolean isSatisfied() {
    return offset >= needed();
  }

  @Override
  void accept(Candidate candidate) {
    if (candidate.isWithheld()) {
      throw new BackendFailure("it counts and sends a record that its filter should have left out");
    }
    if (window.contains(offset) && page.hasRoom()) {
      page.add(marks.hit(shown(candidate)));
    }
    seen = offset + 1;
  }

  @Override
  long hitsSeen() {
    return seen;
  }
}
