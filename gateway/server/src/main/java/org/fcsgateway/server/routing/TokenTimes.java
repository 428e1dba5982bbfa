package org.fcsgateway.server.routing;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

/**
 * The times of a spoken corpus's tokens, in seconds, which are its layers {@code x-start} and
 * {@code x-end}, and the addresses that are made of them.
 */
public record TokenTimes(BackendSettings settings, Layers layers) {
  private static final String START = "start";
  private static final String END = "end";
  private static final Pattern SECONDS = Pattern.compile("[0-9]{1,9}(\\.[0-9]{1,20})?");

  /** Whether a hit's link needs its tokens. */
  public boolean areInLink() {
    return layers.called(START).isPresent()
        && settings.section().find(BackendSettings.LINK).stream()
            .flatMap(link -> link.fields().stream())
            .anyMatch(
                field ->
                    field.equals(BackendSettings.MATCH_START)
                        || field.equals(BackendSettings.MATCH_END));
  }

  /**
   * A hit's fields, with the times of its match. Where its tokens have none, those are the
   * record's.
   */
  Function<String, List<String>> fieldsOf(Hit hit) {
    Fields fields = hit.origin().fields();
    return name -> {
      boolean isStart = name.equals(BackendSettings.MATCH_START);
      if (!isStart && !name.equals(BackendSettings.MATCH_END)) {
        return fields.values(name);
      }
      String time = isStart ? START : END;
      int[] marked = marked(hit);
      List<String> own =
          marked.length == 0
              ? List.of()
              : value(hit, time, marked[isStart ? 0 : marked.length - 1]);
      return own.isEmpty() ? fields.values(time) : own;
    };
  }

  private static int[] marked(Hit hit) {
    Tokens tokens = hit.origin().tokens();
    List<Span> spans = tokens == null ? List.of() : HitTree.placesIn(hit.text(), tokens);
    return IntStream.range(0, spans.size())
        .filter(i -> HitTree.isMarked(spans.get(i), hit))
        .toArray();
  }

  private List<String> value(Hit hit, String name, int token) {
    return layers.called(name).stream()
        .map(layer -> requireNonNull(hit.origin().tokens()).column(layer.field()).get(token))
        .filter(value -> !value.isEmpty())
        .toList();
  }

  /** Nothing where a value is missing. A name that is no layer's is one of the record's fields. */
  Optional<String> link(Hit hit, int token) {
    return settings
        .section()
        .find(BackendSettings.SEGMENT_LINK)
        .flatMap(
            link ->
                link.fill(
                    name ->
                        layers.called(name).isPresent()
                            ? value(hit, name, token)
                            : fieldsOf(hit).apply(name)))
        .map(Urls::mend);
  }

  /** Each token's start and end as the Advanced view writes times, if all tokens have both. */
  Optional<List<List<String>>> timestamps(Hit hit, int tokens) {
    List<List<String>> all =
        IntStream.range(0, tokens)
            .mapToObj(
                i ->
                    Stream.of(START, END)
                        .flatMap(time -> value(hit, time, i).stream())
                        .filter(SECONDS.asMatchPredicate())
                        .map(TokenTimes::clock)
                        .toList())
            .toList();
    return Optional.of(all).filter(any -> all.stream().allMatch(times -> times.size() == 2));
  }

  private static String clock(String seconds) {
    Duration time = Duration.ofMillis(Math.round(1000 * Double.parseDouble(seconds)));
    return String.format(
        Locale.ROOT,
        "%d:%02d:%02d.%03d",
        time.toHours(),
        time.toMinutesPart(),
        time.toSecondsPart(),
        time.toMillisPart());
  }
}
