package org.fcsgateway.server.sru.request;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Offer;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.routing.HitTree;
import org.fcsgateway.server.routing.LexView;

/** A data view as clients know it: by its MIME type and its delivery policy. */
public record DataView(String type, String policy) {
  private static final String BY_DEFAULT = "send-by-default";

  /** The views that any of some backends has at an address, by their ids. */
  static Map<String, DataView> of(Collection<RunningBackend> backends, Profile profile) {
    Map<String, DataView> views = new LinkedHashMap<>();
    views.put("hits", new DataView("application/x-clarin-fcs-hits+xml", BY_DEFAULT));
    for (RunningBackend running : backends) {
      if (profile.descriptionVersion > 1 && !running.layers().all().isEmpty()) {
        // No Advanced view is both valid and readable by CLARIN's client, so CQL goes without it.
        views.put(HitTree.ADVANCED, new DataView(HitTree.ADVANCED_TYPE, "need-to-request"));
      }
      if (profile.descriptionVersion > 1 && !running.lexFields().isEmpty()) {
        views.put(LexView.ID, new DataView(LexView.TYPE, BY_DEFAULT));
      }
      running
          .views()
          .all()
          .forEach(view -> views.put(view.id(), new DataView(view.type(), view.policy())));
    }
    return views;
  }

  /** The first view of each MIME type, since CLARIN's client cannot read a description with two. */
  public static Map<String, DataView> listed(Collection<RunningBackend> backends, Profile profile) {
    Set<String> types = new HashSet<>();
    Map<String, DataView> views = of(backends, profile);
    views.values().removeIf(view -> !types.add(view.type()));
    return views;
  }

  /** The listed ids of the views that a resource has. */
  public static List<String> available(
      Offer offer, Collection<RunningBackend> backends, Profile profile) {
    Set<String> types = new HashSet<>();
    of(backends, profile)
        .forEach(
            (id, view) -> {
              if (id.equals("hits")
                  || offer.views().contains(id)
                  || (id.equals(HitTree.ADVANCED) && !offer.layers().isEmpty())) {
                types.add(view.type());
              }
            });
    return listed(backends, profile).entrySet().stream()
        .filter(view -> types.contains(view.getValue().type()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The ids that asking for one stands for: a listed one stands for all of its MIME type. */
  static Set<String> meant(String id, Collection<RunningBackend> backends, Profile profile) {
    DataView listed = listed(backends, profile).get(id);
    return of(backends, profile).entrySet().stream()
        .filter(
            view ->
                listed == null
                    ? view.getKey().equals(id)
                    : view.getValue().type().equals(listed.type()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
