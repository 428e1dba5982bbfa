package org.fcsgateway.adapters.fcs;

import static java.util.Objects.requireNonNullElse;

import com.ibm.icu.util.ULocale;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.core.backend.Offer;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.xml.Elements;

/** Reads another endpoint's description, and mends what would make the gateway's own invalid. */
record Descriptions(String backend) {
  static final String UNKNOWN_LANGUAGE = "und";

  /** What the name of a field starts with that holds a data view. The view's MIME type follows. */
  private static final String VIEW = "fcs:";

  private static final QName LANGUAGE = new QName("http://www.w3.org/XML/1998/namespace", "lang");

  /** One with a comma could not be named in a context. */
  static boolean isPid(String pid) {
    return pid.matches("[^,]+") && !pid.equals("root");
  }

  List<Resource> resources(XdmNode parent) {
    return Elements.at(parent, "Resources", "Resource").stream()
        .filter(resource -> isPid(attribute(resource, "pid")))
        .map(resource -> resource(attribute(resource, "pid"), "", resource, resources(resource)))
        .toList();
  }

  Resource resource(String pid, String name, XdmNode info, List<Resource> children) {
    Map<String, String> titles = texts(info, "Title");
    List<String> languages =
        Elements.at(info, "Languages", "Language").stream()
            .map(code -> code.getStringValue().strip().toLowerCase(Locale.ROOT))
            .map(code -> code.matches("[a-z]{2}") ? new ULocale(code).getISO3Language() : code)
            .filter(code -> code.matches("[a-z]{3}"))
            .distinct()
            .toList();
    String page = Urls.mend(Elements.text(info, "LandingPageURI"));
    List<Resource.Example> examples =
        Elements.at(info, "ExampleQuery").stream()
            .map(
                example ->
                    new Resource.Example(
                        attribute(example, "type"),
                        Elements.text(example, "Query"),
                        texts(example, "Description")))
            .filter(
                example ->
                    example.type().matches("cql|fcs|lex")
                        && !example.query().isEmpty()
                        && !example.descriptions().isEmpty())
            .toList();
    Resource.About about =
        new Resource.About(
            titles.isEmpty() ? Map.of("en", name.isEmpty() ? pid : name) : titles,
            texts(info, "Description"),
            texts(info, "Institution"),
            page.matches("(?i)https?://.+") ? page : null,
            languages.isEmpty() ? List.of(UNKNOWN_LANGUAGE) : languages,
            examples);
    return new Resource(pid, about, backend, Contexts.of(pid), children);
  }

  /** FCS demands English, so the first text stands in where that is missing. */
  private static Map<String, String> texts(XdmNode parent, String name) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (XdmNode text : Elements.at(parent, name)) {
      String language = requireNonNullElse(text.getAttributeValue(LANGUAGE), "");
      if (!text.getStringValue().isBlank()) {
        texts.putIfAbsent(
            language.matches("(?i)(?!eng?$)[a-z]{2,3}(-[a-z0-9]{1,8})*") ? language : "en",
            Characters.squeeze(text.getStringValue()));
      }
    }
    texts.values().stream().findFirst().ifPresent(first -> texts.putIfAbsent("en", first));
    return texts;
  }

  static Layers layers(XdmNode description) {
    if (Elements.at(description, "Capabilities", "Capability").stream()
        .noneMatch(
            capability -> capability.getStringValue().strip().endsWith("/advanced-search"))) {
      return Layers.NONE;
    }
    Map<String, Layers.Layer> layers = new LinkedHashMap<>();
    for (XdmNode layer : Elements.at(description, "SupportedLayers", "SupportedLayer")) {
      String name = name(layer);
      if (name.matches("([A-Za-z][-A-Za-z0-9]*:)?[A-Za-z][-A-Za-z0-9]*")) {
        layers.putIfAbsent(
            name,
            new Layers.Layer(
                name, attribute(layer, "result-id"), null, layer.attribute("alt-value-info")));
      }
    }
    if (layers.values().stream().noneMatch(layer -> layer.type().equals(Layers.TEXT))) {
      layers.put(Layers.TEXT, new Layers.Layer(Layers.TEXT, Layers.TEXT, null));
    }
    return new Layers(List.copyOf(layers.values()));
  }

  private static String name(XdmNode layer) {
    String qualifier = attribute(layer, "qualifier");
    return (qualifier.isEmpty() ? "" : qualifier + ":")
        + layer.getStringValue().strip().replaceFirst("^(word|token)$", Layers.TEXT);
  }

  /** By PID, what each resource has that says so. */
  static Map<String, Offer> offers(XdmNode description) {
    Map<String, String> names = new HashMap<>();
    Elements.at(description, "SupportedLayers", "SupportedLayer")
        .forEach(layer -> names.put(attribute(layer, "id"), name(layer)));
    List<String> lexViews =
        Elements.at(description, "SupportedDataViews", "SupportedDataView").stream()
            .filter(view -> view.getStringValue().contains("fcs-lex"))
            .map(view -> attribute(view, "id"))
            .toList();
    Map<String, Offer> offers = new HashMap<>();
    description
        .select(Steps.descendant("Resource"))
        .filter(resource -> !Elements.at(resource, "AvailableDataViews").isEmpty())
        .forEach(
            resource ->
                offers.put(
                    attribute(resource, "pid"),
                    new Offer(
                        references(resource, "AvailableDataViews")
                            .map(id -> lexViews.contains(id) ? "lex" : id)
                            .collect(Collectors.toSet()),
                        references(resource, "AvailableLayers")
                            .map(names::get)
                            .filter(Objects::nonNull)
                            .collect(Collectors.toSet()))));
    return offers;
  }

  private static Stream<String> references(XdmNode resource, String element) {
    return Elements.at(resource, element).stream()
        .flatMap(list -> Stream.of(attribute(list, "ref").split("\\s+")));
  }

  /** The PIDs of the resources that need a login. */
  static Set<String> restricted(XdmNode description) {
    return description
        .select(Steps.descendant("Resource"))
        .filter(resource -> !Elements.at(resource, "AvailabilityRestriction").isEmpty())
        .map(resource -> attribute(resource, "pid"))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The id of the Advanced view, if that has to be asked for. */
  static Optional<String> advancedOnRequest(XdmNode description) {
    return Elements.at(description, "SupportedDataViews", "SupportedDataView").stream()
        .filter(
            view ->
                view.getStringValue().contains("fcs-adv")
                    && attribute(view, "delivery-policy").equals("need-to-request"))
        .map(view -> attribute(view, "id"))
        .findFirst();
  }

  /** Those beyond Hits and Advanced. */
  static List<View> views(XdmNode description) {
    return Elements.at(description, "SupportedDataViews", "SupportedDataView").stream()
        .map(
            view ->
                new View(
                    attribute(view, "id"),
                    view.getStringValue().strip(),
                    !attribute(view, "delivery-policy").equals("need-to-request"),
                    new View.Field(VIEW + view.getStringValue().strip())))
        .filter(
            view ->
                view.id().matches("(?!hits$|adv$|layer-)[A-Za-z][-\\w.]*")
                    && view.type().matches("(?!.*fcs-(hits|adv|kwic|lex))\\w+/[-\\w.+]+"))
        .toList();
  }

  private static String attribute(XdmNode element, String name) {
    return requireNonNullElse(element.attribute(name), "").strip();
  }
}
