package org.fcsgateway.server.federation;

import java.util.List;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.server.snapshot.SnapshotKeeper;

/** Searches of one backend for its audit. They neither count against it nor are remembered. */
public record TrialSearches(Member member) {
  /** Some of the candidates that it proposes for a search, as they are stored. Waits for them. */
  public Batch.Listed candidates(Search search, long offset, int most) {
    Deadline deadline = member.deadline();
    return Threads.await(
        member
            .guard()
            .submit(
                deadline,
                () ->
                    new CandidateReader(member.checked(""))
                        .read(new Fetch(search, offset, most, null, deadline))));
  }

  /** Waits for the hits in one resource. */
  public Result hits(Inquiry inquiry, Resource resource) {
    Search search = Plan.of(inquiry, member, List.of(resource)).search();
    Deadline deadline = member.deadline();
    Scan.Source source =
        new Scan.Source(
            member.settings(), member.backend(), member.checked(""), ResultCache.NO_MEMORY);
    return Threads.await(
        member
            .guard()
            .submit(
                deadline,
                () ->
                    member
                        .snapshots()
                        .flatMap(keeper -> keeper.search(search, inquiry.window(), deadline))
                        .map(SnapshotKeeper.Answer::result)
                        .orElseGet(() -> Scan.run(source, search, inquiry.window(), deadline))));
  }
}
