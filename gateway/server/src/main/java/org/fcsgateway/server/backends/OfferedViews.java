package org.fcsgateway.server.backends;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Offer;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.server.routing.LexView;

/** The data views that a backend can send. */
public record OfferedViews(RunningBackend running) {
  /** Those beyond Hits and Advanced. */
  public List<View> all() {
    return Stream.concat(
            configured().stream(),
            // There is no telling how much of the text the backend's own views show.
            running.backend().views().stream()
                .filter(view -> !running.settings().section().has(BackendSettings.CONTEXT)))
        .toList();
  }

  /** The views and layers of one of its resources, given that and then its ancestors. */
  public Offer of(List<Resource> lineage) {
    Resource resource = lineage.get(0).within(running.backend().scope(lineage));
    Offer given = new Offer(ids(configured()), Set.of());
    return running
        .backend()
        .offer(resource)
        .map(given::plus)
        .orElseGet(
            () ->
                new Offer(
                    Stream.concat(
                            ids(all()).stream(),
                            running.lexFields().stream().limit(1).map(any -> LexView.ID))
                        .collect(Collectors.toSet()),
                    running.layers().all().stream()
                        .map(Layers.Layer::name)
                        .collect(Collectors.toSet())));
  }

  private List<View> configured() {
    return running.settings().section().find(BackendSettings.VIEWS).orElse(List.of());
  }

  private static Set<String> ids(List<View> views) {
    return views.stream().map(View::id).collect(Collectors.toSet());
  }
}
