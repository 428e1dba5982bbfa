package org.fcsgateway.adapters.paging;

/**
 * What one call asks a service for.
 *
 * @param offset how many records come before it; a multiple of the size where pages are numbered
 * @param size at least 1
 */
public record Stretch(long offset, int size) {
  /** How many pages come before it. */
  public long pagesBefore() {
    return offset / size;
  }
}
