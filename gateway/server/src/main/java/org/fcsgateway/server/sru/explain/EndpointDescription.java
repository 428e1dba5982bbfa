package org.fcsgateway.server.sru.explain;

import static java.util.stream.Collectors.joining;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Offer;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.access.Restriction;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.routing.LexView;
import org.fcsgateway.server.sru.request.DataView;
import org.fcsgateway.server.sru.request.Profile;

/** Writes FCS's description of the capabilities, data views and resources. */
public final class EndpointDescription {
  private static final String CAPABILITY = "http://clarin.eu/fcs/capability/";

  /** Fields share their ids with layers and views, whose names start with a letter. */
  private static final String LEX_FIELD = "_lex-";

  /**
   * With thousands of resources it takes a while to write, and clients ask for it again and again.
   */
  private static final Cache<Catalogue, Map<Profile, Written>> KEPT =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  /** A description, with what the backends had at the time. */
  private record Written(List<Object> offers, String xml) {}

  private final Map<String, RunningBackend> backends = new HashMap<>();
  private final Catalogue catalogue;
  private final Collection<Layers.Layer> layers;
  private final Map<Offer, List<String>> views = new HashMap<>();
  private final Profile profile;
  private final Federation federation;
  private final XmlWriter xml = new XmlWriter();
  private final int version;

  private EndpointDescription(Profile profile, Federation federation, Catalogue catalogue) {
    this.federation = federation;
    this.profile = profile;
    this.catalogue = catalogue;
    version = profile.descriptionVersion;
    federation.backends().forEach(running -> backends.put(running.name(), running));
    layers = layers(federation.backends());
  }

  /** Writes those of all addresses now, so that no client waits for it. */
  public static void prepare(Federation federation) {
    Stream.of(Profile.values())
        .filter(Profile::hasDescription)
        .forEach(profile -> of(profile, federation));
  }

  static String of(Profile profile, Federation federation) {
    Catalogue catalogue = federation.catalogue();
    List<Object> offers =
        federation.backends().stream()
            .<Object>map(
                running ->
                    List.of(
                        running.name(),
                        running.layers(),
                        running.views().all(),
                        running.lexFields()))
            .toList();
    return KEPT.get(catalogue, absent -> new ConcurrentHashMap<>())
        .compute(
            profile,
            (same, kept) ->
                kept != null && kept.offers().equals(offers)
                    ? kept
                    : new Written(
                        offers, new EndpointDescription(profile, federation, catalogue).write()))
        .xml();
  }

  private String write() {
    xml.start("ed:EndpointDescription")
        .attribute("xmlns:ed", "http://clarin.eu/fcs/endpoint-description")
        .attribute("version", String.valueOf(version));
    List<String> lexFields = lexFields(federation.backends());
    xml.start("ed:Capabilities")
        .element("ed:Capability", CAPABILITY + "basic-search")
        .element("ed:Capability", layers.isEmpty() ? null : CAPABILITY + "advanced-search")
        // Clients of draft 0.3 know only the first.
        .element("ed:Capability", lexFields.isEmpty() ? null : CAPABILITY + "lex-search")
        .element("ed:Capability", lexFields.isEmpty() ? null : CAPABILITY + "lexical-search/1.0")
        .element(
            "ed:Capability",
            version < 2 || catalogue.restrictions().isEmpty()
                ? null
                : CAPABILITY + "authenticated-search")
        .end();
    xml.start("ed:SupportedDataViews");
    DataView.listed(federation.backends(), profile)
        .forEach(
            (id, view) ->
                xml.start("ed:SupportedDataView")
                    .attribute("id", id)
                    .attribute("delivery-policy", view.policy())
                    .text(view.type())
                    .end());
    xml.end();
    if (!layers.isEmpty()) {
      xml.start("ed:SupportedLayers");
      layers.forEach(
          layer ->
              xml.start("ed:SupportedLayer")
                  .attribute("id", id(layer))
                  .attribute("result-id", Layers.resultId(layer.uri()))
                  .attribute("qualifier", layer.qualifier().orElse(null))
                  .attribute("alt-value-info", layer.altValueInfo())
                  .text(layer.type())
                  .end());
      xml.end();
    }
    if (!lexFields.isEmpty()) {
      xml.start("ed:SupportedLexFields");
      lexFields.forEach(
          field ->
              xml.start("ed:SupportedLexField")
                  .attribute("id", LEX_FIELD + field)
                  .text(field)
                  .end());
      xml.end();
    }
    List<Resource> roots = catalogue.roots();
    resources(roots.isEmpty() ? List.of(placeholder()) : roots, Map.of());
    return xml.end().take();
  }

  private Collection<Layers.Layer> layers(Collection<RunningBackend> backends) {
    Map<String, Layers.Layer> layers = new LinkedHashMap<>();
    backends.stream()
        .filter(running -> version > 1)
        .flatMap(running -> running.layers().all().stream())
        .forEach(
            layer ->
                layers.merge(
                    layer.name(),
                    layer,
                    (first, later) -> first.altValueInfo() == null ? later : first));
    return layers.values();
  }

  private List<String> lexFields(Collection<RunningBackend> backends) {
    List<String> own =
        backends.stream()
            .filter(running -> version > 1)
            .flatMap(running -> running.lexFields().stream())
            .distinct()
            .sorted()
            .map(LexField::word)
            .toList();
    return own.isEmpty() ? own : Stream.concat(own.stream(), Stream.of("any", "lang")).toList();
  }

  private static String id(Layers.Layer layer) {
    return "layer-" + layer.name().replace(':', '.');
  }

  /** CLARIN's client cannot read a description without a resource. */
  private static Resource placeholder() {
    return new Resource(
        Catalogue.PLACEHOLDER,
        new Resource.About(
            Map.of("en", "Resources that cannot be listed at present"),
            Map.of(),
            Map.of(),
            null,
            List.of("und"),
            List.of()),
        null,
        Filter.NONE,
        List.of());
  }

  /** What a resource has, with all that is below it. */
  private Offer offer(Resource resource) {
    Optional<RunningBackend> own = Optional.ofNullable(resource.backend()).map(backends::get);
    return resource.children().stream()
        .map(this::offer)
        .reduce(
            own.map(running -> running.views().of(catalogue.lineage(resource).toList()))
                .map(
                    all ->
                        new Offer(all.views(), catalogue.layersOf(resource).orElse(all.layers())))
                .orElse(Offer.NONE),
            Offer::plus);
  }

  private void resources(List<Resource> resources, Map<String, String> institutions) {
    if (!resources.isEmpty()) {
      xml.start("ed:Resources");
      resources.forEach(resource -> resource(resource, institutions));
      xml.end();
    }
  }

  /** The Aggregator lets no child inherit its institution, so each names it. */
  private void resource(Resource resource, Map<String, String> inherited) {
    Resource.About own = resource.about();
    Resource.About about =
        new Resource.About(
            own.titles(),
            own.descriptions(),
            own.institutions().isEmpty() ? inherited : own.institutions(),
            own.landingPage(),
            own.languages(),
            own.examples());
    xml.start("ed:Resource").attribute("pid", resource.pid());
    about(about, version > 1, xml);
    Restriction restriction = catalogue.restrictions().of(resource);
    xml.element(
        "ed:AvailabilityRestriction",
        version < 2 || restriction.isNone() ? null : restriction.level().word);
    Offer offer = offer(resource);
    xml.start("ed:AvailableDataViews")
        .attribute(
            "ref",
            String.join(
                " ",
                views.computeIfAbsent(
                    offer, absent -> DataView.available(offer, federation.backends(), profile))))
        .end();
    String available =
        layers.stream()
            .filter(layer -> offer.layers().contains(layer.name()))
            .map(EndpointDescription::id)
            .collect(joining(" "));
    if (!available.isEmpty()) {
      xml.start("ed:AvailableLayers").attribute("ref", available).end();
    }
    List<String> lexFields =
        offer.views().contains(LexView.ID)
            ? lexFields(federation.backends(List.of(resource)))
            : List.of();
    if (!lexFields.isEmpty()) {
      xml.start("ed:AvailableLexFields")
          .attribute("ref", lexFields.stream().map(LEX_FIELD::concat).collect(joining(" ")))
          .end();
    }
    for (Resource.Example example : version > 1 ? about.examples() : List.<Resource.Example>of()) {
      xml.start("ed:ExampleQuery")
          .attribute("type", example.type())
          .element("ed:Query", ExampleQueries.forAggregator(example));
      texts("ed:Description", example.descriptions(), xml);
      xml.end();
    }
    resources(resource.children(), about.institutions());
    xml.end();
  }

  /** Writes what all generations of FCS say about a resource, with the prefix {@code ed}. */
  static void about(Resource.About about, boolean withInstitution, XmlWriter xml) {
    texts("ed:Title", about.titles(), xml);
    texts("ed:Description", about.descriptions(), xml);
    texts("ed:Institution", withInstitution ? about.institutions() : Map.of(), xml);
    xml.element("ed:LandingPageURI", about.landingPage()).start("ed:Languages");
    about.languages().forEach(language -> xml.element("ed:Language", language));
    xml.end();
  }

  private static void texts(String name, Map<String, String> texts, XmlWriter xml) {
    texts.forEach(
        (language, text) -> xml.start(name).attribute("xml:lang", language).text(text).end());
  }
}
