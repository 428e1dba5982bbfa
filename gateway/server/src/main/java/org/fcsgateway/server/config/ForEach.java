package org.fcsgateway.server.config;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Division;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.LinkTemplate;

/**
 * The value of {@code for-each}: how the values of a field become resources.
 *
 * @param languages codes, or templates that give some. None if they are the parent's
 * @param inner how each of those resources is divided in turn
 */
public record ForEach(
    String field,
    LinkTemplate pid,
    Map<String, LinkTemplate> titles,
    Map<String, LinkTemplate> descriptions,
    Optional<LinkTemplate> landingPage,
    List<LinkTemplate> languages,
    Optional<FieldRestriction> restriction,
    Optional<ForEach> inner) {
  private static final Shape<Map<String, LinkTemplate>> TEXTS =
      Languages.TEXTS.then(ForEach::templates);
  private static final Key<String> FIELD =
      Key.required("field", Shapes.TEXT, "The field that has a resource for each of its values.");
  private static final Key<LinkTemplate> PID =
      Key.required(
          "pid",
          Shapes.LINK.then(ForEach::pid),
          "Each one's PID, with fields in braces, such as \"hdl:4711/1-{collection}\".");
  private static final Key<Map<String, LinkTemplate>> TITLE =
      Key.optional("title", TEXTS, "Each one's name, with fields in braces. Default: the value.");
  private static final Key<Map<String, LinkTemplate>> DESCRIPTION =
      Key.optional("description", TEXTS, "What each one holds, with fields in braces.");
  private static final Key<LinkTemplate> LANDING_PAGE =
      Key.optional("landing-page", Shapes.LINK, "A web page about each, with fields in braces.");
  private static final Key<List<LinkTemplate>> LANGUAGES =
      Key.optional(
          "languages",
          Shapes.listOf(Shapes.LINK.then(ForEach::language)),
          "Their languages, or a field in braces. Default: the parent's.");
  private static final Key<FieldRestriction> RESTRICTION =
      Key.optional(
          "restriction",
          FieldRestriction.SHAPE,
          "Who may search them, or the field that says so for each record.");

  static final Key<ForEach> KEY =
      Key.optional(
          "for-each",
          new Shape<>(Map.of("$ref", "#/definitions/for-each"), ForEach::read),
          "Makes a child of each value of a field.");
  static final List<Key<?>> KEYS =
      List.of(FIELD, PID, TITLE, DESCRIPTION, LANDING_PAGE, LANGUAGES, RESTRICTION, KEY);

  private static Optional<ForEach> read(Node node, Place place) {
    return Section.read(node, place, KEYS)
        .filter(Section::isUsable)
        .map(
            section ->
                new ForEach(
                    section.get(FIELD),
                    section.get(PID),
                    section.find(TITLE).orElse(Map.of()),
                    section.find(DESCRIPTION).orElse(Map.of()),
                    section.find(LANDING_PAGE),
                    section.find(LANGUAGES).orElse(List.of()),
                    section.find(RESTRICTION),
                    section.find(KEY)));
  }

  private static Optional<LinkTemplate> pid(LinkTemplate pid, Place place) {
    if (pid.fields().isEmpty()) {
      return place.reject("needs a field in braces, so that each resource gets its own.");
    }
    Optional<String> fault = Pids.fault(pid.fillText(field -> List.of("x")).orElseThrow());
    return fault.isPresent() ? place.reject(fault.get()) : Optional.of(pid);
  }

  private static Optional<LinkTemplate> language(LinkTemplate given, Place place) {
    if (given.fields().isEmpty()) {
      return Languages.CODE
          .read(new Node.Scalar(place.line(), given.template()), place)
          .map(LinkTemplate::new);
    }
    return given.template().equals("{" + given.fields().get(0) + "}")
        ? Optional.of(given)
        : place.reject("must be a language's code, or one field in braces.");
  }

  private static Optional<Map<String, LinkTemplate>> templates(
      Map<String, String> texts, Place place) {
    Map<String, LinkTemplate> templates = new LinkedHashMap<>();
    texts.forEach(
        (language, text) ->
            Shapes.LINK
                .read(new Node.Scalar(place.line(), text), place)
                .ifPresent(template -> templates.put(language, template)));
    return Optional.of(templates).filter(all -> all.size() == texts.size());
  }

  /** This one, and then those within it. */
  public Stream<ForEach> levels() {
    return Stream.concat(Stream.of(this), inner.stream().flatMap(ForEach::levels));
  }

  /** The fields that have one value for all records of a resource. */
  public Set<String> describingFields() {
    return fieldsOf(
        Stream.of(
                List.of(pid), titles.values(), descriptions.values(), landingPage.stream().toList())
            .flatMap(Collection::stream));
  }

  public Set<String> languageFields() {
    return fieldsOf(languages.stream());
  }

  private static Set<String> fieldsOf(Stream<LinkTemplate> templates) {
    return templates
        .flatMap(template -> template.fields().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** What it asks of a backend, given the part that it divides. */
  Division division(Filter within, Place place) {
    Set<String> fields = new TreeSet<>();
    levels()
        .forEach(
            level -> {
              fields.add(level.field);
              fields.addAll(level.describingFields());
              fields.addAll(level.languageFields());
              level.restriction.flatMap(FieldRestriction::field).ifPresent(fields::add);
            });
    return new Division(within, levels().map(ForEach::field).toList(), fields, place);
  }
}
