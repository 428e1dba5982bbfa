package org.fcsgateway.server.audit;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.fcsql.FcsQlParser;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.backends.RunningBackend;

/** Draws probes of each kind from samples, in turn, so that a short audit has all kinds too. */
final class ProbeDrawer {
  private static final String LETTERS = "[\\p{L}\\p{M}\\p{N}\\u00AD\\u200C\\u200D\\u2060]++";
  private static final Pattern WORD = Pattern.compile(LETTERS);

  /** A snippet may be cut inside a word. */
  private static final Pattern CUT_WORD = Pattern.compile("(?<!\\S)\\S*(\\.\\.\\.|…)\\S*");

  /**
   * The word that each kind looks for. If it has a group, either that or all of it is the probe.
   */
  private static final Map<Probe.Kind, Pattern> SHAPES =
      Map.of(
          Probe.Kind.ELISION,
              Pattern.compile("(?<![\\p{L}\\p{M}\\p{N}])\\p{L}++['’](" + LETTERS + ")"),
          Probe.Kind.NUMBER,
              Pattern.compile("(?<![\\p{L}\\p{M}\\p{N}])(?:\\d++[.,:])?(\\d++)(?![\\p{L}\\p{M}])"),
          Probe.Kind.PUNCTUATION,
              Pattern.compile(
                  "(?<![\\p{L}\\p{M}\\p{N}])" + LETTERS + "[-/._&@]++(" + LETTERS + ")"),
          Probe.Kind.PHRASE,
              Pattern.compile(
                  "(?<![\\p{L}\\p{M}\\p{N}])" + LETTERS + " " + LETTERS + "(?: " + LETTERS + ")?"));

  private static final int ATTEMPTS = 300;
  private static final int LONGEST_TERM = 40;

  private final List<Sample> samples;
  private final RunningBackend running;
  private final Random random;
  private final Set<String> commonest;
  private final boolean hasRunningText;
  private int nextLayer;

  ProbeDrawer(List<Sample> samples, RunningBackend running, long seed) {
    this.samples = samples;
    this.running = running;
    random = new Random(seed);
    hasRunningText =
        running.isExact() && samples.stream().anyMatch(sample -> sample.record().tokens() == null);
    commonest =
        samples.stream()
            .flatMap(
                sample ->
                    sample.units().stream().limit(50).flatMap(unit -> words(sample, unit).stream()))
            .filter(word -> word.length() <= 4 && word.chars().allMatch(Character::isLowerCase))
            .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(8)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
  }

  /** Those of a unit, or its tokens that have a letter or digit. */
  static List<String> words(Sample sample, String unit) {
    Tokens tokens = sample.record().tokens();
    Stream<String> words =
        tokens == null
            ? WORD.matcher(CUT_WORD.matcher(unit).replaceAll(" ")).results().map(MatchResult::group)
            : tokens.column(tokens.textField()).stream();
    return words
        .filter(
            word ->
                word.length() <= LONGEST_TERM
                    && word.codePoints().anyMatch(Character::isLetterOrDigit))
        .toList();
  }

  List<Probe> draw(int wanted) {
    Map<List<String>, Probe> probes = new LinkedHashMap<>();
    Set<Probe.Kind> kinds = samples.isEmpty() ? Set.of() : EnumSet.allOf(Probe.Kind.class);
    while (!kinds.isEmpty() && probes.size() < wanted) {
      for (Iterator<Probe.Kind> each = kinds.iterator();
          each.hasNext() && probes.size() < wanted; ) {
        Probe.Kind kind = each.next();
        Optional<Probe> probe =
            Stream.generate(() -> attempt(kind))
                .limit(ATTEMPTS)
                .flatMap(Optional::stream)
                .filter(one -> !probes.containsKey(key(one)))
                .findFirst();
        probe.ifPresentOrElse(one -> probes.put(key(one), one), each::remove);
      }
    }
    return List.copyOf(probes.values());
  }

  private static List<String> key(Probe probe) {
    return probe.kind() == Probe.Kind.END_OF_LONGEST
        ? List.of(probe.written(), "")
        : List.of(probe.written());
  }

  private Optional<Probe> attempt(Probe.Kind kind) {
    Sample sample =
        kind == Probe.Kind.END_OF_LONGEST
            ? Collections.max(samples, Comparator.comparingInt(one -> one.record().text().length()))
            : samples.get(random.nextInt(samples.size()));
    List<String> units = sample.units();
    boolean isAtEnd = kind == Probe.Kind.LAST_WORD || kind == Probe.Kind.END_OF_LONGEST;
    String unit =
        units.get(
            kind == Probe.Kind.FIRST_WORD
                ? 0
                : isAtEnd ? units.size() - 1 : random.nextInt(units.size()));
    if (kind == Probe.Kind.LAYER) {
      return layer(sample);
    }
    // Such a backend searches its running text for CQL, and its tokens for the layers alone.
    if (sample.record().tokens() != null && hasRunningText) {
      return Optional.empty();
    }
    // Drawing from a whole book would take as long as searching it.
    String part =
        unit.length() <= 2000
            ? unit
            : isAtEnd ? unit.substring(unit.length() - 2000) : unit.substring(0, 2000);
    List<String> terms = terms(kind, sample, part);
    return Optional.of(terms)
        .filter(any -> !terms.isEmpty())
        .map(any -> terms.get(random.nextInt(terms.size())))
        .map(
            term ->
                Probe.of(
                    kind,
                    kind == Probe.Kind.INVISIBLE ? SearchedText.of(term, Folding.NONE) : term,
                    sample,
                    unit))
        .filter(this::isTrueHit);
  }

  private List<String> terms(Probe.Kind kind, Sample sample, String text) {
    Pattern shape = SHAPES.get(kind);
    if (shape != null) {
      return shape
          .matcher(text)
          .results()
          .map(found -> found.group(random.nextInt(found.groupCount() + 1)))
          .filter(term -> term.length() <= LONGEST_TERM)
          .toList();
    }
    List<String> words = words(sample, text);
    List<String> plain =
        words.stream()
            .filter(word -> word.length() > 4 && word.chars().allMatch(c -> c < 0x80 || c > 0x2FF))
            .toList();
    return switch (kind) {
      case FIRST_WORD -> words.subList(0, Math.min(1, words.size()));
      case LAST_WORD -> words.subList(Math.max(0, words.size() - 1), words.size());
      case END_OF_LONGEST -> words.subList(Math.max(0, words.size() - 3), words.size());
      case STOP_WORD -> words.stream().filter(commonest::contains).toList();
      case ACCENT ->
          words.stream().filter(word -> !Characters.withoutAccents(word).equals(word)).toList();
      case INVISIBLE ->
          words.stream()
              .filter(word -> word.codePoints().anyMatch(Characters::isInvisible))
              .toList();
      default -> plain;
    };
  }

  /** The shared matcher has the last word on what a search must find. */
  private boolean isTrueHit(Probe probe) {
    Tokens tokens = probe.sample().record().tokens();
    Query query =
        probe
            .query()
            .map(
                clause ->
                    new Query.Clause(
                        null,
                        false,
                        clause.term(),
                        clause.matching().on(running.settings().textRules().folding(), false)));
    // Markup has running text beside its tokens, and CQL reads that.
    return (tokens == null || running.backend().layers().all().isEmpty())
        ? new TextMatcher(query).matches(probe.unit(), field -> List.of())
        : new TokenMatcher(query, running.layers()).matches(tokens, field -> List.of());
  }

  /** One token by a layer, followed by the next ones by their text. */
  private Optional<Probe> layer(Sample sample) {
    Tokens tokens = sample.record().tokens();
    if (tokens == null) {
      return Optional.empty();
    }
    Layers.Layer layer = running.layers().all().get(nextLayer++ % running.layers().all().size());
    int at = random.nextInt(tokens.size());
    String value = tokens.column(layer.field()).get(at);
    List<String> following =
        tokens.column(tokens.textField()).subList(at + 1, Math.min(tokens.size(), at + 4));
    // A bar may part the members of a set, of which a query names one.
    if (value.isEmpty()
        || value.contains("|")
        || Tokens.alternatives(value).size() > 1
        || following.contains("")) {
      return Optional.empty();
    }
    String written =
        Stream.concat(
                Stream.of(
                    token(
                        layer.name(),
                        layer.tags() == null ? value : layer.tags().toUniversal(value))),
                following.stream().map(word -> token(Layers.TEXT, word)))
            .collect(joining(" "));
    try {
      return Optional.of(
          new Probe(
              Probe.Kind.LAYER,
              written,
              FcsQlParser.parse(written, false).query(),
              sample,
              sample.units().get(0)));
    } catch (Refusal e) {
      return Optional.empty();
    }
  }

  private static String token(String layer, String value) {
    return "[" + layer + "=\"" + value.replaceAll("[\\\\\"]", "\\\\$0") + "\"/l]";
  }
}
