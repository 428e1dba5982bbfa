package org.fcsgateway.server.routing;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.xml.XmlParser;
import org.fcsgateway.server.snapshot.index.RunningWords;

/**
 * A hit as a line of a concordance, with no more than its record shows.
 *
 * @param match the first mark
 * @param layers the values of that mark's tokens, by their layers' names
 */
public record PlainHit(
    String left,
    String match,
    String right,
    Optional<String> pid,
    Optional<String> link,
    Map<String, String> layers) {
  private static final String HITS = "http://clarin.eu/fcs/dataview/hits";

  /** As the built-in stylesheet shows a hit that is showable. */
  public static PlainHit of(
      Hit found, Optional<Tokens> looked, Optional<String> resource, TokenTimes times) {
    Hit hit = Excerpt.of(found, times.settings().section());
    HitLinks links = new HitLinks(times.settings(), times);
    Span mark = hit.marks().get(0);
    String text = hit.text();
    return new PlainHit(
        text.substring(0, mark.start()),
        mark.of(text),
        text.substring(mark.end()),
        links.pid(found.origin().fields(), resource),
        links.link(found, looked),
        layers(hit, times.layers()));
  }

  private static Map<String, String> layers(Hit hit, Layers layers) {
    Tokens tokens = hit.origin().tokens();
    if (tokens == null) {
      return Map.of();
    }
    Span run = RunningWords.touched(HitTree.placesIn(hit.text(), tokens), hit.marks().get(0));
    Map<String, String> values = new LinkedHashMap<>();
    layers.all().stream()
        .skip(1)
        .forEach(
            layer ->
                values.put(
                    layer.name(),
                    tokens.column(layer.field()).subList(run.start(), run.end()).stream()
                        .map(layer::shown)
                        .collect(joining(" "))));
    return values;
  }

  /** As a centre's own stylesheet has written it, which may have changed or hidden anything. */
  public static PlainHit read(String record) {
    XdmNode resource = XmlParser.parse(record);
    List<StringBuilder> parts =
        List.of(new StringBuilder(), new StringBuilder(), new StringBuilder());
    for (XdmNode part :
        resource
            .select(Steps.descendant(HITS, "Result"))
            .limit(1)
            .flatMap(result -> result.select(Steps.child()))
            .toList()) {
      parts
          .get(!parts.get(1).isEmpty() ? 2 : part.getNodeKind() == XdmNodeKind.ELEMENT ? 1 : 0)
          .append(part.getStringValue());
    }
    return new PlainHit(
        parts.get(0).toString(),
        parts.get(1).toString(),
        parts.get(2).toString(),
        Optional.ofNullable(resource.attribute("pid")),
        Optional.ofNullable(resource.attribute("ref")),
        Map.of());
  }
}
