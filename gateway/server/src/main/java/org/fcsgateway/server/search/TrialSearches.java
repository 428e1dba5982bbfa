package org.fcsgateway.server.search;

import java.util.List;
import java.util.Map;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.load.Threads;

/** Searches of one backend for its audit. They neither count against it nor are remembered. */
public record TrialSearches(RunningBackend running) {
  /** Some of the candidates that it proposes for a search, as they are stored. Waits for them. */
  public Batch.Listed candidates(Search search, long offset, int most) {
    Deadline deadline = running.deadline();
    return Threads.await(
        running
            .guard()
            .submit(
                deadline,
                Requester.GATEWAY,
                turn ->
                    new CandidateReader(running.calls().forTrial(turn))
                        .read(new Fetch(search, offset, most, null, deadline))));
  }

  /** Waits for the hits in those of an inquiry's resources that are the backend's and open. */
  public Result hits(Inquiry inquiry) {
    ResourceScope scope = inquiry.scope();
    List<Resource> resources =
        scope.catalogue().cover(scope.resources(), scope.access()).get(running.name());
    Window window = inquiry.window();
    if (resources == null) {
      return new Result(window, List.of(), Count.exact(0), 0, Map.of(), List.of());
    }
    SearchPlan plan = SearchPlan.of(inquiry, running, resources);
    Deadline deadline = running.deadline();
    Searcher searcher = new Searcher(running);
    Requester requester = inquiry.requester();
    return Threads.await(searcher.inSnapshot(plan, window, requester, deadline))
        .map(Searcher.Answer::result)
        .orElseGet(
            () ->
                Threads.await(
                    running
                        .guard()
                        .submit(
                            deadline,
                            requester,
                            turn ->
                                searcher
                                    .scan(
                                        plan,
                                        window,
                                        requester,
                                        turn,
                                        ResultCache.NO_MEMORY,
                                        deadline)
                                    .run())));
  }
}
