package org.fcsgateway.adapters.documents.xml;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.documents.passages.Metadata;

/** The times that the {@code when} elements of a transcription stand for. */
final class TeiTimeline {
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,3}):(\\d\\d):(\\d\\d(?:\\.\\d{1,9})?)");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,12}(\\.\\d{1,20})?");
  private static final Map<String, Integer> MILLISECONDS =
      Map.of("ms", 1, "s", 1000, "min", 60_000, "", 1000);

  private final Map<String, Long> times = new HashMap<>();
  private String unit = "";
  private String origin = "";

  void take(XmlTag tag) {
    if (tag.kind().equals("timeline")) {
      unit = tag.get("unit");
      origin = tag.get("origin").replace("#", "");
      return;
    }
    Matcher clock = CLOCK.matcher(tag.get("absolute"));
    Long since = times.get(tag.get("since").replace("#", ""));
    Integer factor = MILLISECONDS.get(tag.get("unit").isEmpty() ? unit : tag.get("unit"));
    if (NUMBER.matcher(tag.get("interval")).matches()
        && factor != null
        && (since != null || tag.get("since").isEmpty())) {
      times.put(
          tag.get("id"),
          requireNonNullElse(since, 0L)
              + Math.round(Double.parseDouble(tag.get("interval")) * factor));
    } else if (tag.get("id").equals(origin)
        || (times.isEmpty() && !clock.matches() && tag.get("interval").isEmpty())) {
      times.put(tag.get("id"), 0L);
    } else if (clock.matches()) {
      long minutes = 60 * Long.parseLong(clock.group(1)) + Long.parseLong(clock.group(2));
      times.put(
          tag.get("id"), 60_000 * minutes + Math.round(1000 * Double.parseDouble(clock.group(3))));
    }
  }

  /** In seconds, for a pointer or a number. Empty if it is not known. */
  String seconds(String point) {
    Long known = times.get(point.replace("#", ""));
    return known != null ? Metadata.seconds(known) : NUMBER.matcher(point).matches() ? point : "";
  }
}
