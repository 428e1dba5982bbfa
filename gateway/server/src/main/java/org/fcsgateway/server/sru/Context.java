package org.fcsgateway.server.sru;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.server.federation.Catalogue;

/** The resources that a request restricts its search to, with a diagnostic for each unknown PID. */
final class Context {
  static final int MOST_DIAGNOSTICS = 1000;

  private final Catalogue catalogue;
  private final Map<String, Resource> chosen = new LinkedHashMap<>();
  private final Set<String> unknown = new LinkedHashSet<>();

  private Context(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  static Context read(Form form, Catalogue catalogue) {
    Context context = new Context(catalogue);
    form.forEachItem("x-fcs-context", context::add);
    form.forEachItem("x-cmd-context", context::add);
    return context;
  }

  private void add(String pid) {
    Optional<Resource> resource = catalogue.find(pid);
    if (resource.isPresent()) {
      chosen.put(resource.get().pid(), resource.get());
    } else if (unknown.size() < MOST_DIAGNOSTICS) {
      unknown.add(pid);
    }
  }

  Collection<Resource> resources() {
    return chosen.isEmpty() && unknown.isEmpty() ? catalogue.roots() : chosen.values();
  }

  List<Diagnostic> diagnostics() {
    return unknown.stream()
        .map(
            pid ->
                Code.INVALID_PID.with(
                    pid, "No resource has this PID. The Endpoint Description lists them all."))
        .toList();
  }
}
