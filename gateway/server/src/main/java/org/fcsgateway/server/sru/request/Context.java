package org.fcsgateway.server.sru.request;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.server.access.Access;
import org.fcsgateway.server.access.Caller;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.walk.Narrowing;
import org.jspecify.annotations.Nullable;

/**
 * The resources that a request is to search, with a diagnostic for each that it names and does not
 * get.
 */
final class Context {
  static final int MOST_DIAGNOSTICS = 1000;
  private static final String AGGREGATION = "x-aggregation-context";
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();

  private final Federation federation;
  private final Catalogue catalogue;
  private final Map<String, Resource> chosen = new LinkedHashMap<>();
  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();
  private boolean whole = true;

  Context(Federation federation) {
    this.federation = federation;
    catalogue = federation.catalogue();
  }

  ResourceScope read(Form form, Caller caller) {
    return read(form, caller, List.of());
  }

  /** Takes the PIDs that a filter names, in each of which the hits must lie. */
  ResourceScope read(Form form, Caller caller, List<String> within) {
    form.forEachItem("x-fcs-context", pid -> add(pid, null));
    form.forEachItem("x-cmd-context", pid -> add(pid, null));
    boolean named = !chosen.isEmpty() || !diagnostics.isEmpty();
    Optional<String> aggregation = form.first(AGGREGATION);
    if (aggregation.isPresent()) {
      if (named || form.all(AGGREGATION).size() > 1) {
        throw Code.UNSUPPORTED_VALUE.refusal(
            AGGREGATION, "Give one context only: x-fcs-context or " + AGGREGATION + ".");
      }
      readAggregation(aggregation.get());
    } else if (!named || !diagnostics.isEmpty()) {
      catalogue.awaited().backends().forEach(this::miss);
      if (named) {
        catalogue.awaited().children().forEach(this::miss);
      } else {
        catalogue.awaited().unread().forEach(this::missUnread);
      }
      missRegistry();
    }
    boolean restricted = named || aggregation.isPresent();
    Collection<Resource> resources = restricted ? chosen.values() : catalogue.roots();
    for (String pid : within) {
      resources = narrowed(resources, pid);
    }
    resources = limited(resources, restricted || !within.isEmpty());
    Access access = catalogue.restrictions().accessOf(caller);
    Optional<Diagnostic> closed = access.leftOutOf(resources);
    closed.ifPresent(diagnostics::add);
    return new ResourceScope(catalogue, resources, whole && closed.isEmpty(), access);
  }

  private Collection<Resource> narrowed(Collection<Resource> resources, String pid) {
    Resource part =
        catalogue
            .find(pid)
            .orElseThrow(
                () -> Code.INVALID_PID.refusal(pid, "In the filter: No resource has this PID."));
    if (resources.stream().anyMatch(resource -> catalogue.isWithin(part, resource))) {
      return List.of(part);
    }
    // Resources that are apart in the tree may still share records.
    if (!resources.stream().allMatch(resource -> catalogue.isWithin(resource, part))) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          Narrowing.PARAMETER, "The filter names a resource that is not among those searched.");
    }
    return resources;
  }

  Set<Diagnostic> diagnostics() {
    return diagnostics;
  }

  private void add(String pid, @Nullable String backend) {
    Optional<Resource> resource =
        catalogue.find(pid).filter(found -> backend == null || backend.equals(found.backend()));
    if (resource.isPresent()) {
      chosen.put(resource.get().pid(), resource.get());
    } else {
      unknown(pid, "No resource has this PID. The Endpoint Description lists them all.");
    }
  }

  private void unknown(String name, String message) {
    if (diagnostics.size() < MOST_DIAGNOSTICS) {
      diagnostics.add(Code.INVALID_PID.with(name, message));
    }
  }

  private void miss(String backend) {
    whole = false;
    diagnostics.add(
        Code.UNAVAILABLE.with(
            backend,
            "The resources of \""
                + backend
                + "\" are not known yet, since "
                + federation.whyUnlisted(backend)
                + ". Its hits are missing."));
  }

  private void missUnread(String backend) {
    whole = false;
    diagnostics.add(
        Code.PARTIAL_RESULT.with(
            backend,
            "Some items of \"" + backend + "\" could not be read, so hits may be missing."));
  }

  private void missRegistry() {
    if (catalogue.awaited().registry()) {
      whole = false;
      diagnostics.add(
          Code.UNAVAILABLE.with(
              "registry",
              "The endpoints of the registry are not known at present. Their hits are missing."));
    }
  }

  private void readAggregation(String json) {
    try (JsonParser parser = JSON.createParser(json)) {
      expect(
          parser.nextToken() == JsonToken.START_OBJECT
              && parser.nextToken() == JsonToken.FIELD_NAME);
      do {
        readEndpoint(parser.currentName(), parser);
      } while (parser.nextToken() == JsonToken.FIELD_NAME);
      expect(parser.nextToken() == null);
    } catch (IOException e) {
      expect(false);
    }
  }

  /** The address only picks among the configured backends. It is never called. */
  private void readEndpoint(String address, JsonParser parser) throws IOException {
    String wanted = bare(Urls.mend(address));
    List<String> backends =
        federation.backends().stream()
            .filter(
                running ->
                    running
                        .backend()
                        .endpoint()
                        .filter(own -> bare(own.toString()).equalsIgnoreCase(wanted))
                        .isPresent())
            // Two addresses may differ in case alone.
            .sorted(
                Comparator.comparing(
                    running ->
                        !bare(running.backend().endpoint().orElseThrow().toString())
                            .equals(wanted)))
            .map(RunningBackend::name)
            .toList();
    Optional<String> backend = backends.stream().findFirst();
    expect(parser.nextToken() == JsonToken.START_ARRAY);
    boolean all = true;
    for (; parser.nextToken() == JsonToken.VALUE_STRING; all = false) {
      if (backend.isPresent()) {
        add(parser.getText().strip(), backend.get());
      }
    }
    expect(parser.currentToken() == JsonToken.END_ARRAY);
    if (backend.isEmpty()) {
      unknown(address, "This gateway has no such endpoint behind it.");
      missRegistry();
    } else if (catalogue.awaited().backends().contains(backend.get())) {
      miss(backend.get());
    } else if (all) {
      List<Resource> own = catalogue.resourcesOf(backend.get());
      own.forEach(resource -> chosen.put(resource.pid(), resource));
      if (own.isEmpty()) {
        whole = false;
        unknown(
            address,
            "This gateway lists no resource of this endpoint. Its PIDs may belong to another one.");
      }
    }
  }

  private static String bare(String address) {
    int end = address.length();
    while (end > 0 && "/? ".indexOf(address.charAt(end - 1)) >= 0) {
      end--;
    }
    return address.substring(0, end);
  }

  private static void expect(boolean wellFormed) {
    if (!wellFormed) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          AGGREGATION,
          "Give a JSON object from endpoint addresses to lists of PIDs: {\"https://example.org/fcs\": []}.");
    }
  }

  /**
   * Over the limit on backends, FCS refuses a context that was asked for, and narrows the default
   * one.
   */
  private Collection<Resource> limited(Collection<Resource> resources, boolean restricted) {
    int most = federation.endpoint().maxBackends();
    if (federation.backends().size() <= most || catalogue.backends(resources).size() <= most) {
      return resources;
    }
    if (restricted) {
      throw Code.TOO_MANY_RESOURCES.refusal(
          null,
          "One search may reach "
              + most
              + " of the systems behind this endpoint. Name fewer resources.");
    }
    List<Resource> kept = new ArrayList<>();
    keep(resources, most, kept);
    whole = false;
    kept.forEach(
        resource ->
            diagnostics.add(
                Code.SCOPE_NARROWED.with(
                    resource.pid(),
                    "There are too many resources to search at once. This one was searched.")));
    return kept;
  }

  private void keep(Collection<Resource> resources, int most, List<Resource> kept) {
    for (Resource resource : resources) {
      kept.add(resource);
      if (catalogue.backends(kept).size() > most) {
        kept.remove(kept.size() - 1);
        keep(resource.children(), most, kept);
      }
    }
  }
}
