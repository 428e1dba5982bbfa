package org.fcsgateway.core.scan;

/** The hits from {@code start} up to but not including {@code end}, counted from 0. */
public record Window(long start, long end) {
  public int size() {
    return (int) (end - start);
  }

  public boolean contains(long index) {
    return index >= start && index < end;
  }
}
