package org.fcsgateway.adapters.oai;

import java.util.ArrayList;
import java.util.List;

/** What a harvest has made of one item. */
final class Harvested {
  final RepositoryItem item;

  /** Whether its folder is read. */
  boolean isPublished;

  /** How many of its files may have text, and are missing or out of date. */
  long lost;

  /** Each goes on from its PID, as do the warnings. */
  final List<String> lines = new ArrayList<>();

  final List<String> warnings = new ArrayList<>();

  Harvested(RepositoryItem item) {
    this.item = item;
  }
}
