package org.fcsgateway.adapters.oai;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.backend.FileKeys;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;

/** The settings of {@code type: oai-pmh}. */
final class OaiKeys {
  /** Among {@link #SETS}, the whole repository. */
  static final String ALL_SETS = "*";

  /**
   * One entry of {@code items}.
   *
   * @param key its {@link RepositoryItem#key}
   * @param isOpen whether the centre vouches that it may be shown to all
   */
  record Choice(
      String key,
      boolean isOpen,
      Optional<String> restriction,
      Optional<Set<String>> users,
      Place place) {
    /** Whether it is published whatever its licence, and is downloaded with the login. */
    boolean isCleared() {
      return isOpen || restriction.isPresent();
    }
  }

  private static final String BY_NAME = "personalIdentifier";
  private static final Key<String> HANDLE =
      Key.required("handle", Shapes.TEXT, "The item's handle, or its other PID.");
  private static final Key<Boolean> OPEN =
      Key.withDefault(
          "open", Shapes.FLAG, "false", "Whether all may search it, whatever its licence says.");
  private static final Key<String> RESTRICTION =
      Key.optional(
          "restriction",
          Shapes.oneOf(List.of("authOnly", BY_NAME)),
          "Who may search it, as for a resource.");
  private static final Key<List<String>> USERS =
      Key.optional("users", Shapes.listOf(Shapes.TEXT), "The only users who may search it.");
  private static final Shape<Choice> CHOICE =
      Shapes.TEXT
          .then(
              (handle, place) ->
                  Optional.of(
                      new Choice(
                          RepositoryItem.key(handle),
                          false,
                          Optional.empty(),
                          Optional.empty(),
                          place)))
          .orMapping(
              Shapes.section(List.of(HANDLE, OPEN, RESTRICTION, USERS)).then(OaiKeys::choice));

  static final Key<URI> URL =
      Key.required("url", Shapes.HTTP_URL, "The repository's address for OAI-PMH.");
  static final Key<Map<String, Choice>> ITEMS =
      Key.optional(
          "items",
          Shapes.listOf(CHOICE).then(OaiKeys::byKey),
          "The items to publish, each by its handle.");
  static final Key<List<String>> SETS =
      Key.optional(
          "sets",
          Shapes.listOf(Shapes.TEXT),
          "The sets whose items are published, or \"*\" for all.");
  static final Key<List<String>> PATH =
      Key.optional(
          "path",
          Shapes.listOf(FileKeys.GLOB),
          "Globs for those of an item's files that are downloaded. Default: all that may hold text.");
  static final Key<List<String>> HOSTS =
      Key.optional(
          "hosts",
          Shapes.listOf(Shapes.HOST),
          "Other hosts that files may be downloaded from. They get no credentials.");
  static final Key<String> PREFIX =
      Key.optional(
          "metadata-prefix",
          Shapes.TEXT,
          "The format that lists the files. Default: xoai, CMDI or ore, whichever there is.");
  static final Key<Long> MAX_DOWNLOAD =
      Key.withDefault("max-download", Shapes.BYTES, "4GB", "How large one file may be.");

  static final List<Key<?>> OWN =
      Stream.of(
              Http.KEYS,
              FileKeys.OWN,
              List.<Key<?>>of(URL, ITEMS, SETS, PATH, HOSTS, PREFIX, MAX_DOWNLOAD))
          .flatMap(List::stream)
          .filter(key -> !key.equals(FileKeys.PATH))
          .toList();

  private OaiKeys() {}

  private static Optional<Choice> choice(Section section, Place place) {
    if (section.get(OPEN) && section.has(RESTRICTION)) {
      return section.place(OPEN).reject("contradicts \"restriction\". Remove one.");
    }
    if (section.has(USERS) && section.find(RESTRICTION).filter(BY_NAME::equals).isEmpty()) {
      return section
          .place(USERS)
          .reject(
              "needs \"restriction: " + BY_NAME + "\", since only then do clients name the user.");
    }
    return Optional.of(
        new Choice(
            RepositoryItem.key(section.get(HANDLE)),
            section.get(OPEN),
            section.find(RESTRICTION),
            section.find(USERS).map(Set::copyOf),
            place));
  }

  private static Optional<Map<String, Choice>> byKey(List<Choice> choices, Place place) {
    Map<String, Choice> byKey = new LinkedHashMap<>();
    for (Choice choice : choices) {
      if (byKey.putIfAbsent(choice.key(), choice) != null) {
        choice.place().reject("has " + choice.key() + " twice. Remove one.");
      }
    }
    return Optional.of(byKey);
  }

  static Map<String, Choice> choices(Section section) {
    return section.find(ITEMS).orElse(Map.of());
  }
}
