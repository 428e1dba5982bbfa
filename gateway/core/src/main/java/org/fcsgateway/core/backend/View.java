package org.fcsgateway.core.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.LinkTemplate;

/**
 * A data view beyond Hits.
 *
 * @param type its MIME type
 * @param isDefault whether it is sent without being asked for
 */
public record View(String id, String type, boolean isDefault, Source source) {
  /** Where a view's payload comes from. */
  public sealed interface Source {}

  /** A field that holds XML, or plain text. */
  public record Field(String name) implements Source {}

  /** An address that the client fetches itself. */
  public record Link(LinkTemplate template) implements Source {}

  /** Two fields that become a KML placemark. */
  public record Point(String latitude, String longitude) implements Source {}

  /** The backend's own record. */
  public record Native() implements Source {}

  /** The type of a view that names none. */
  public static final String ANY_XML = "application/xml";

  private static final Map<String, String> KNOWN_TYPES =
      Map.of("cmdi", "application/x-cmdi+xml", "kml", "application/vnd.google-earth.kml+xml");
  private static final String BY_DEFAULT = "send-by-default";
  private static final String ON_REQUEST = "need-to-request";

  private static final Key<String> FROM =
      Key.optional("from", Shapes.TEXT, "The field that holds the view's XML or text.");
  private static final Key<LinkTemplate> LINK =
      Key.optional("link", Shapes.LINK, "The view's address, with fields in braces.");
  private static final Key<String> LATITUDE =
      Key.optional("latitude", Shapes.TEXT, "For KML: the field with the latitude, in degrees.");
  private static final Key<String> LONGITUDE =
      Key.optional("longitude", Shapes.TEXT, "For KML: the field with the longitude, in degrees.");
  private static final Key<String> TYPE =
      Key.optional("type", Shapes.TEXT, "The view's MIME type; known for cmdi and kml.");
  private static final Key<String> DELIVERY =
      Key.optional(
          "delivery",
          Shapes.oneOf(List.of(BY_DEFAULT, ON_REQUEST)),
          "Whether clients must ask for the view.");

  static final Shape<List<View>> SHAPE =
      Shapes.mapOf(Shapes.section(List.of(FROM, LINK, LATITUDE, LONGITUDE, TYPE, DELIVERY)))
          .map(
              views ->
                  views.entrySet().stream()
                      .flatMap(view -> read(view.getKey(), view.getValue()).stream())
                      .toList());

  private static Optional<View> read(String id, Section section) {
    if (!id.matches("[A-Za-z][-A-Za-z0-9_.]*") || id.matches("hits|adv|layer-.*")) {
      return section
          .place()
          .reject("cannot name a view. Use letters, digits and hyphens, and not hits or adv.");
    }
    String type = section.find(TYPE).orElse(KNOWN_TYPES.getOrDefault(id, ANY_XML));
    if (!type.matches("\\w+/\\w([.-]?\\w)*(\\+\\w+)?")) {
      return section.place(TYPE).reject("must be a MIME type, such as application/mods+xml.");
    }
    List<Source> sources = new ArrayList<>();
    section.find(FROM).ifPresent(field -> sources.add(new Field(field)));
    section.find(LINK).ifPresent(link -> sources.add(new Link(link)));
    section
        .find(LATITUDE)
        .ifPresent(
            latitude ->
                section
                    .find(LONGITUDE)
                    .ifPresent(longitude -> sources.add(new Point(latitude, longitude))));
    if (id.equals("native") && sources.isEmpty()) {
      sources.add(new Native());
    }
    boolean byDefault = section.find(DELIVERY).map(BY_DEFAULT::equals).orElse(!id.equals("native"));
    return sources.size() == 1
        ? Optional.of(new View(id, type, byDefault, sources.get(0)))
        : section
            .place()
            .reject("needs one source: \"from\", \"link\", or \"latitude\" with \"longitude\".");
  }

  public boolean isPlainText() {
    return type.equals("text/plain");
  }

  /** The word of the Endpoint Description. */
  public String policy() {
    return isDefault ? BY_DEFAULT : ON_REQUEST;
  }

  /** The fields that it reads. */
  public List<String> fields() {
    if (source instanceof Field field) {
      return List.of(field.name());
    }
    if (source instanceof Point point) {
      return List.of(point.latitude(), point.longitude());
    }
    return source instanceof Link link ? link.template().fields() : List.of();
  }
}
