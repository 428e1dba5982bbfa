package org.fcsgateway.adapters.opensearch;

import java.util.List;
import java.util.function.LongFunction;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;

/**
 * Finds out whether a service counts from 0 although its description does not say so, as DSpace
 * does. It then has a record before its first one.
 */
final class FirstIndex {
  private final Http http;

  /** What has to be added to each index, once a search with hits has shown it. */
  private final Fact<Integer> shift = new Fact<>(Learnt.LONG);

  FirstIndex(Http http) {
    this.http = http;
  }

  /** Takes the address of a page of two, by its offset. */
  int shift(LongFunction<String> address, Deadline deadline) {
    return shift.find().orElseGet(() -> probe(address, deadline));
  }

  private int probe(LongFunction<String> address, Deadline deadline) {
    List<String> before;
    try {
      before = entries(address.apply(-1), deadline);
    } catch (BackendFailure e) {
      // Only a service that answers for its usual first index has refused this one.
      return settle(entries(address.apply(0), deadline), false);
    }
    List<String> usual = entries(address.apply(0), deadline);
    boolean isShifted =
        !before.isEmpty()
            && before.stream().skip(1).findFirst().equals(usual.stream().findFirst())
            && !before.equals(usual);
    return settle(before.isEmpty() ? usual : before, isShifted);
  }

  private int settle(List<String> evidence, boolean isShifted) {
    int found = isShifted ? -1 : 0;
    if (!evidence.isEmpty()) {
      shift.set(found);
    }
    return found;
  }

  private List<String> entries(String address, Deadline deadline) {
    return FeedAnswer.read(http.ask(Request.to(address).likeASearch(), deadline)).entries().stream()
        .map(XdmNode::toString)
        .toList();
  }
}
