package org.fcsgateway.adapters.documents.xml;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.xml.XMLConstants;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.xml.Elements;
import org.jspecify.annotations.Nullable;

/**
 * The persons that the headers of a document and its corpus list, by their ids. It is never
 * changed.
 */
final class TeiPersons {
  static final TeiPersons NONE = new TeiPersons(null);

  private static final QName ID = new QName(XMLConstants.XML_NS_URI, "id");

  /** Dates that are empty lie before and after all. */
  private record Membership(String organisation, String from, String to) {}

  private record Person(Map<String, String> fields, List<Membership> memberships) {}

  private final @Nullable TeiPersons outer;
  private final Map<String, Person> persons = new HashMap<>();
  private final Map<String, String> parties = new HashMap<>();

  private TeiPersons(@Nullable TeiPersons outer) {
    this.outer = outer;
  }

  /** These, and those of a further header. */
  TeiPersons with(TeiHeader header) {
    TeiPersons all = new TeiPersons(this);
    header.root().select(Steps.descendant(Elements::isElement)).forEach(all::add);
    return all;
  }

  private void add(XdmNode element) {
    String id = requireNonNullElse(element.getAttributeValue(ID), attribute(element, "id"));
    String name = Elements.name(element);
    if (name.equals("org")
        && attribute(element, "role").matches("(?i).*(party|parliamentary_?group).*")) {
      parties.put(
          id,
          Elements.at(element, "orgName").stream()
              .min(Comparator.comparing(own -> !attribute(own, "full").matches("init|abb")))
              .map(own -> Characters.squeeze(own.getStringValue()))
              .orElse(id));
    } else if (!id.isEmpty() && (name.equals("person") || name.equals("personGrp"))) {
      boolean isNamed =
          !Elements.at(element, "persName").isEmpty() || !Elements.at(element, "name").isEmpty();
      persons.put(
          id,
          new Person(
              Map.of(
                  Metadata.SPEAKER,
                  isNamed
                      ? String.join(" ", PathFields.strings(TeiHeader.OWN_NAME.within(element)))
                      : "",
                  "sex",
                  feature(element, "sex", "value"),
                  "gender",
                  feature(element, "gender", "value"),
                  "age",
                  feature(element, "age", "value"),
                  "birth",
                  feature(element, "birth", "when")),
              Elements.at(element, "affiliation").stream()
                  .map(
                      own ->
                          new Membership(
                              attribute(own, "ref").replace("#", ""),
                              attribute(own, "from"),
                              attribute(own, "to")))
                  .toList()));
    }
  }

  private static String attribute(XdmNode element, String name) {
    return requireNonNullElse(element.attribute(name), "");
  }

  /** An attribute of a person, or an element in it. */
  private static String feature(XdmNode person, String name, String attribute) {
    return Elements.at(person, name).stream()
        .map(own -> requireNonNullElse(own.attribute(attribute), own.getStringValue()))
        .findFirst()
        .orElse(attribute(person, name));
  }

  private <T> Optional<T> find(Function<TeiPersons, Map<String, T>> table, String id) {
    return Optional.ofNullable(table.apply(this).get(id))
        .or(() -> outer == null ? Optional.empty() : outer.find(table, id));
  }

  /** Sets the fields of those who speak. Their parties are those at the speech's date. */
  void describe(List<String> ids, Metadata speech) {
    String date = speech.get(Metadata.DATE).stream().findFirst().orElse("");
    Map<String, List<String>> fields = new HashMap<>();
    BiConsumer<String, String> add =
        (name, value) -> fields.computeIfAbsent(name, absent -> new ArrayList<>()).add(value);
    for (String id : ids) {
      Person person = find(own -> own.persons, id).orElse(new Person(Map.of(), List.of()));
      person.fields().forEach(add);
      add.accept(
          Metadata.SPEAKER, person.fields().getOrDefault(Metadata.SPEAKER, "").isEmpty() ? id : "");
      person.memberships().stream()
          .filter(
              own ->
                  own.from().compareTo(date) <= 0
                      && (own.to().isEmpty()
                          || (!date.isEmpty() && date.compareTo(own.to() + "~") < 0)))
          .flatMap(own -> find(all -> all.parties, own.organisation()).stream())
          .forEach(party -> add.accept("party", party));
    }
    fields.forEach(speech::set);
  }
}
