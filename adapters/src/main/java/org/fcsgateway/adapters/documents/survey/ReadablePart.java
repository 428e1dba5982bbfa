package org.fcsgateway.adapters.documents.survey;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Stock;

/** A part of a stock that gives its own records. */
public interface ReadablePart extends Stock.Part {
  /** Gives all its records, and notes what reading them has shown. */
  void read(Consumer<? super Candidate> taker);

  /** Gives the first records of some of its files, for as long as more are wanted. */
  void sample(Predicate<String> isWanted, Predicate<Candidate> takesMore);
}
