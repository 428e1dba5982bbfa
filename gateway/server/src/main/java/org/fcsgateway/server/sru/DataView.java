package org.fcsgateway.server.sru;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fcsgateway.server.federation.Member;
import org.fcsgateway.server.routing.HitTree;

/** A data view as clients know it: by its MIME type and its delivery policy. */
record DataView(String type, String policy) {
  private static final String BY_DEFAULT = "send-by-default";

  /** The views that any of some backends has at an address, by their ids. */
  static Map<String, DataView> of(Collection<Member> members, Profile profile) {
    Map<String, DataView> views = new LinkedHashMap<>();
    views.put("hits", new DataView("application/x-clarin-fcs-hits+xml", BY_DEFAULT));
    for (Member member : members) {
      if (profile.descriptionVersion > 1 && !member.layers().all().isEmpty()) {
        views.put(HitTree.ADVANCED, new DataView(HitTree.ADVANCED_TYPE, BY_DEFAULT));
      }
      member
          .views()
          .forEach(view -> views.put(view.id(), new DataView(view.type(), view.policy())));
    }
    return views;
  }
}
