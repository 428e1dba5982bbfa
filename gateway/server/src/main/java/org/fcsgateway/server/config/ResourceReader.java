package org.fcsgateway.server.config;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Division;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.server.access.Authentication;
import org.fcsgateway.server.access.Restriction;
import org.fcsgateway.server.access.Restrictions;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tree of resources, in which children inherit backend, languages, filter and
 * restriction.
 */
final class ResourceReader {
  private static final Shape<Filter> FILTER_SHAPE =
      Shapes.TEXT
          .map(clause -> new Filter(Map.of(), List.of(clause)))
          .orMapping(
              Shapes.mapOf(Shapes.listOf(Shapes.TEXT))
                  .map(values -> new Filter(values, List.of())));

  private static final Key<String> PID =
      Key.required(
          "pid",
          Shapes.TEXT.then(ResourceReader::pid),
          "Its persistent identifier, such as hdl:4711/1.");
  private static final Key<Map<String, String>> TITLE =
      Key.required("title", Languages.TEXTS, "Its name for people.");
  private static final Key<Map<String, String>> DESCRIPTION =
      Key.optional("description", Languages.TEXTS, "What it holds, in a sentence or two.");
  private static final Key<Map<String, String>> INSTITUTION =
      Key.optional("institution", Languages.TEXTS, "Who holds it.");
  private static final Key<URI> LANDING_PAGE =
      Key.optional("landing-page", Shapes.HTTP_URL, "A web page about it.");
  private static final Key<List<String>> LANGUAGES =
      Key.optional("languages", Shapes.listOf(Languages.CODE), "The languages of its texts.");
  private static final Key<String> BACKEND =
      Key.optional("backend", Shapes.TEXT, "The backend that holds it.");
  private static final Key<Filter> FILTER =
      Key.optional(
          "filter",
          FILTER_SHAPE,
          "Its part of the backend: fields with their values, or a condition in the backend's own language.");
  private static final Key<List<Resource.Example>> EXAMPLES =
      Key.optional("examples", Shapes.listOf(Examples.SHAPE), "Queries worth trying.");

  private static final Key<Restriction.Level> RESTRICTION =
      Key.optional(
          "restriction",
          Shapes.oneOf(
                  List.of(
                      Restriction.Level.AUTH_ONLY.word, Restriction.Level.PERSONAL_IDENTIFIER.word))
              .map(word -> Restriction.Level.of(word).orElseThrow()),
          "Whether a user must have logged in (authOnly), and also be named (personalIdentifier).");
  private static final Key<List<String>> USERS =
      Key.optional("users", Shapes.listOf(Shapes.TEXT), "The only users who may search it.");
  private static final Key<Long> WORDS =
      Key.optional(
          "words",
          Shapes.TEXT.then(
              (text, place) ->
                  text.matches("[1-9][0-9]{0,14}")
                      ? Optional.of(Long.valueOf(text))
                      : place.reject("must be a number in digits alone, such as 1200000.")),
          "How many words it has, for figures per million where the gateway cannot count them.");
  private static final Key<Boolean> EXPORT =
      Key.optional(
          "export", Shapes.FLAG, "Whether all hits of a search can be downloaded. Default: true.");
  static final Key<List<Node>> RESOURCES =
      Key.optional(
          "resources",
          Shapes.listOf(
              new Shape<Node>(
                  Map.of("$ref", "#/definitions/resource"), (node, place) -> Optional.of(node))),
          "The collections that clients can search; below a resource, its children.");

  static final List<Key<?>> KEYS =
      List.of(
          PID,
          TITLE,
          DESCRIPTION,
          INSTITUTION,
          LANDING_PAGE,
          LANGUAGES,
          BACKEND,
          FILTER,
          RESTRICTION,
          USERS,
          WORDS,
          EXPORT,
          EXAMPLES,
          ForEach.KEY,
          RESOURCES);

  /** What a parent hands down. Where it could not be read, its children's lack of it is no news. */
  private record Heritage(
      @Nullable String backend,
      List<String> languages,
      Filter filter,
      Place filterPlace,
      Restriction restriction,
      boolean exports,
      boolean isSound) {}

  private final Set<String> backends;
  private final Function<String, Optional<Adapter>> adapters;
  private final Map<String, Configuration.Divided> divided = new LinkedHashMap<>();
  private final Map<String, List<Division>> divisions = new HashMap<>();
  private final Map<String, Integer> pidLines = new HashMap<>();
  private final Map<String, Map<Filter, Place>> filters = new HashMap<>();

  private final Map<String, Restriction> restrictions = new LinkedHashMap<>();
  private final Map<String, Place> places = new HashMap<>();
  private final Map<String, Long> sizes = new LinkedHashMap<>();
  private final Set<String> unexported = new HashSet<>();
  private final boolean hasAuthentication;

  ResourceReader(
      Set<String> backends,
      Function<String, Optional<Adapter>> adapters,
      boolean hasAuthentication) {
    this.adapters = adapters;
    this.hasAuthentication = hasAuthentication;
    this.backends = backends;
  }

  List<Resource> read(Section top) {
    return children(
        top, new Heritage(null, List.of(), Filter.NONE, top.place(), Restriction.NONE, true, true));
  }

  /** The filters of the resources read so far that use a backend. */
  Map<Filter, Place> filters(String backend) {
    return filters.computeIfAbsent(backend, absent -> new LinkedHashMap<>());
  }

  /** The parts of a backend that the resources read so far divide. */
  List<Division> divisions(String backend) {
    return divisions.computeIfAbsent(backend, absent -> new ArrayList<>());
  }

  /** By the PID of the resource that it divides. */
  Map<String, Configuration.Divided> divided() {
    return divided;
  }

  Restrictions restrictions() {
    return new Restrictions(restrictions);
  }

  /** The numbers of words that are given, by PID. */
  Map<String, Long> sizes() {
    return sizes;
  }

  /** The PIDs of those whose hits cannot be downloaded. */
  Set<String> unexported() {
    return unexported;
  }

  /** Where each resource stands, by its PID. */
  Map<String, Place> places() {
    return places;
  }

  private List<Resource> children(Section parent, Heritage heritage) {
    List<Resource> resources = new ArrayList<>();
    for (Node node : parent.find(RESOURCES).orElse(List.of())) {
      Section.read(node, parent.place().at("the resource", node.line()), KEYS)
          .flatMap(section -> resource(section, heritage))
          .ifPresent(resources::add);
    }
    return resources;
  }

  private Optional<Resource> resource(Section section, Heritage parent) {
    section.find(PID).ifPresent(pid -> checkUnique(pid, section));
    Heritage own = inherit(section, parent);
    if (own.backend() != null) {
      filters(own.backend()).putIfAbsent(own.filter(), own.filterPlace());
    }
    List<Resource> children = children(section, own);
    if (own.isSound() && (!section.has(RESOURCES) || section.has(ForEach.KEY))) {
      if (own.backend() == null) {
        section
            .place()
            .reject(
                "needs \"backend\", on it or on a parent. The backends are: "
                    + String.join(", ", backends)
                    + ".");
      }
      if (own.languages().isEmpty() && !getsLanguagesFromData(section, own)) {
        section.place().reject("needs \"languages\", on it or on a parent, such as [nld].");
      }
    }
    if (!section.isUsable()) {
      return Optional.empty();
    }
    places.put(section.get(PID), section.place());
    section.find(ForEach.KEY).ifPresent(given -> divide(section, own, given));
    section.find(WORDS).ifPresent(words -> sizes.put(section.get(PID), words));
    if (!own.exports()) {
      unexported.add(section.get(PID));
    }
    if (!own.restriction().isNone()) {
      restrictions.put(section.get(PID), own.restriction());
    }
    List<String> languages =
        own.languages().isEmpty()
            ? children.stream().flatMap(child -> child.about().languages().stream()).toList()
            : own.languages();
    Resource.About about =
        new Resource.About(
            section.get(TITLE),
            section.find(DESCRIPTION).orElse(Map.of()),
            section.find(INSTITUTION).orElse(Map.of()),
            section.find(LANDING_PAGE).map(URI::toString).orElse(null),
            languages.stream().distinct().toList(),
            section.find(EXAMPLES).orElse(List.of()));
    return Optional.of(
        new Resource(section.get(PID), about, own.backend(), own.filter(), children));
  }

  private boolean getsLanguagesFromData(Section section, Heritage own) {
    return section.has(ForEach.KEY)
        ? section
            .find(ForEach.KEY)
            .map(given -> given.levels().anyMatch(level -> !level.languages().isEmpty()))
            .orElse(true)
        : adapterOf(own.backend())
            .filter(adapter -> adapter.listsResources() && adapter.readsFiles())
            .isPresent();
  }

  private Optional<Adapter> adapterOf(@Nullable String backend) {
    return Optional.ofNullable(backend).flatMap(adapters);
  }

  private void divide(Section section, Heritage own, ForEach given) {
    if (own.backend() != null) {
      Place place = section.place(ForEach.KEY);
      divided.put(section.get(PID), new Configuration.Divided(given, place));
      divisions(own.backend()).add(given.division(own.filter(), place));
    }
  }

  private Heritage inherit(Section section, Heritage parent) {
    section
        .find(BACKEND)
        .filter(name -> !backends.contains(name))
        .ifPresent(
            name ->
                section.problem(
                    BACKEND,
                    "there is no backend \""
                        + name
                        + "\". "
                        + Problems.hint(name, backends, "The backends are")));
    String backend = section.find(BACKEND).orElse(parent.backend());
    Filter filter =
        parent
            .filter()
            .and(
                section.find(FILTER).orElse(Filter.NONE),
                field ->
                    adapterOf(backend).filter(adapter -> adapter.holdsPaths(field)).isPresent());
    filter
        .values()
        .forEach(
            (field, allowed) -> {
              if (allowed.isEmpty() && section.has(FILTER)) {
                section.problem(
                    FILTER,
                    "this filter and its parent's leave no value for \""
                        + field
                        + "\". A child is a part of its parent: widen the parent's filter.");
              }
            });
    boolean sound =
        Stream.of(BACKEND, LANGUAGES)
            .allMatch(key -> section.has(key) == section.find(key).isPresent());
    return new Heritage(
        backend,
        section.find(LANGUAGES).orElse(parent.languages()),
        filter,
        section.has(FILTER) ? section.place(FILTER) : parent.filterPlace(),
        restriction(section, parent.restriction()),
        exports(section, parent),
        sound && parent.isSound());
  }

  private static boolean exports(Section section, Heritage parent) {
    if (!parent.exports() && section.find(EXPORT).orElse(false)) {
      section
          .place(EXPORT)
          .reject(
              "cannot be true, since a child is a part of its parent, which has it off. Remove the line.");
    }
    return parent.exports() && section.find(EXPORT).orElse(true);
  }

  /** A child can ask for more than its parent, but not for less. */
  private Restriction restriction(Section section, Restriction inherited) {
    Restriction own =
        inherited.and(
            new Restriction(
                section.find(RESTRICTION).orElse(Restriction.Level.OPEN),
                section.find(USERS).map(Set::copyOf)));
    if (section.has(RESTRICTION) && !hasAuthentication) {
      section.place(RESTRICTION).reject(Authentication.LACKING);
    }
    if (section.find(RESTRICTION).filter(level -> level != own.level()).isPresent()) {
      section
          .place(RESTRICTION)
          .reject("cannot be weaker than its parent's, which it inherits. Remove the line.");
    }
    if (section.has(USERS) && own.level() != Restriction.Level.PERSONAL_IDENTIFIER) {
      section
          .place(USERS)
          .reject(
              "needs \"restriction: personalIdentifier\", since only then do clients name the user.");
    } else if (section
        .find(USERS)
        .filter(named -> !own.users().orElseThrow().containsAll(named))
        .isPresent()) {
      section.place(USERS).reject("lists someone whom its parent does not. Add them there too.");
    }
    return own;
  }

  private void checkUnique(String pid, Section section) {
    Integer earlier = pidLines.putIfAbsent(Resource.identity(pid), section.place(PID).line());
    if (earlier != null) {
      section.problem(
          PID,
          "the PID " + pid + " is taken, at line " + earlier + ". Give each resource its own.");
    }
  }

  private static Optional<String> pid(String pid, Place place) {
    Optional<String> fault = Pids.fault(pid);
    return fault.isPresent() ? place.reject(fault.get()) : Optional.of(pid);
  }
}
