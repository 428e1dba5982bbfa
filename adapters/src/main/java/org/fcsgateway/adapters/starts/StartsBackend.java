package org.fcsgateway.adapters.starts;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.SplitBackend;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.settings.Problems;

/** The sources of one STARTS resource. */
final class StartsBackend extends SplitBackend {

  private final BackendSettings settings;

  private final Directory directory;

  StartsBackend(BackendSettings settings) {
    super(new Http(settings.section(), settings.section().get(StartsAdapter.URL)));
    this.settings = settings;
    directory = new Directory(settings, http);
  }

  @Override
  protected Round round(Fetch fetch) {
    return new SourcesFetch(fetch, settings, directory.get(fetch.deadline())).round();
  }

  @Override
  public void verify(Deadline deadline) {
    Directory.Listing listing = directory.get(deadline);
    List<String> ids =
        Stream.concat(listing.sources().stream().map(StartsSource::id), listing.failed().stream())
            .toList();
    settings
        .filters()
        .forEach(
            (filter, place) ->
                filter.values().getOrDefault(ExpressionWriter.SOURCE, List.of()).stream()
                    .filter(id -> !ids.contains(id))
                    .forEach(
                        id ->
                            place.reject(
                                "names no source of this backend. "
                                    + Problems.hint(id, ids, "Its sources are"))));
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(
        settings.match(),
        settings.match() == BackendSettings.Match.EXACT ? Ability.FACETS : Ability.PROXIMITY);
  }
}
