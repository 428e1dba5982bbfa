package org.fcsgateway.adapters.cqp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.cwb.CqpWriter;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.Query;

/**
 * A conversation with one process, and the results that it holds for paging. Any failure ends it.
 */
final class Session {
  private static final int MOST_SEARCHES = 32;
  private static final long MOST_MATCHES = 10_000_000;

  /**
   * A process keeps a corpus's files open, so only a new one sees that the corpus was encoded anew.
   */
  private static final Duration LIFETIME = Duration.ofMinutes(30);

  private static final Random KEYS = new SecureRandom();
  private static final Pattern TOO_COMPLEX =
      Pattern.compile("(?m)^(CL: Regex (Execute|Compile) Error|\\s+Too many patterns)");
  private static final Pattern ERROR =
      Pattern.compile("(?m)^(CQP Error|PARSE ERROR|Warning|ALERT|CL:? (?i:major )?(?i:error))");

  /** A search's results: one name, and a size in each of its corpora. */
  record Held(String name, List<Integer> sizes) {
    long total() {
      return sizes.stream().mapToLong(Integer::longValue).sum();
    }
  }

  private final Child child;
  private final long born = System.nanoTime();
  private final Map<List<CqpScript>, Held> held = new LinkedHashMap<>(16, 0.75f, true);
  private List<String> corpora = List.of();
  private boolean greeted;
  private long searches;

  Session(Child child) {
    this.child = child;
  }

  /** Readies it for the next search. */
  void begin(Deadline deadline) {
    child.resetLimit();
    if (!greeted) {
      // A login may print a banner, and CQP may complain about corpora that are none of ours.
      List<String> lines =
          new Output(
                  child
                      .ask(
"""
set PrettyPrint off;
set ProgressBar off;
set AutoShow off;
set AutoSubquery off;
set Optimize off;
set MatchingStrategy standard;
show corpora;
""",
                          UTF_8,
                          deadline)
                      .out())
              .lines();
      corpora = lines.stream().dropWhile(line -> !line.startsWith("CQP version")).toList();
      if (corpora.isEmpty()) {
        throw new BackendFailure("its command does not greet as cqp does");
      }
      greeted = true;
    }
  }

  /** The line in which CQP names its version. */
  String greeting() {
    return corpora.get(0);
  }

  /** The corpora in the registry. */
  List<String> corpora() {
    return corpora.subList(1, corpora.size());
  }

  Corpus describe(String name, Deadline deadline) {
    // Its complaints are about the file that "info" also prints, which many corpora lack.
    return new Output(
            child
                .ask(name.toUpperCase(Locale.ROOT) + ";\nshow cd;\ninfo;\n", UTF_8, deadline)
                .out())
        .corpus(name);
  }

  boolean holds(List<CqpScript> scripts) {
    return held.containsKey(scripts);
  }

  /** Runs a search, unless its results are still held. */
  Held run(Query query, List<CqpScript> scripts, Deadline deadline) {
    Held result = held.get(scripts);
    if (result == null) {
      String name = "Hits" + searches++;
      result =
          new Held(
              name, scripts.stream().map(script -> run(query, script, name, deadline)).toList());
      held.put(scripts, result);
      trim(deadline);
    }
    return result;
  }

  /** The position of a query's first match. */
  OptionalLong firstMatch(Corpus corpus, String query, Deadline deadline) {
    Output output =
        execute(
            new Query.AllRecords(),
            CqpScript.single(corpus, query + " cut 1", false),
            "size %1$s;\ntabulate %1$s match;\n".formatted(CqpScript.RESULT),
            deadline);
    return output.size() == 0 ? OptionalLong.empty() : OptionalLong.of(output.size());
  }

  /** Runs a script, and prints the size of its result and then an attribute's values in it. */
  Output group(CqpScript script, String attribute, Deadline deadline) {
    return execute(
        new Query.AllRecords(),
        script,
        "size %1$s;\ngroup %1$s match %2$s;\n%3$s;\ndiscard %4$s;\n"
            .formatted(CqpScript.RESULT, attribute, script.corpus().id(), script.names()),
        deadline);
  }

  private int run(Query query, CqpScript script, String name, Deadline deadline) {

    Output output =
        execute(
            query,
            script,
            "%1$s = %2$s;\ndiscard %3$s;\nsize %1$s;\n"
                .formatted(script.result(name), CqpScript.RESULT, script.names()),
            deadline);
    int size = output.size();
    output.end();
    return size;
  }

  private Output execute(Query query, CqpScript script, String afterwards, Deadline deadline) {
    // Only while debugging does CQP tell that PCRE gave up on a word. Otherwise that counts as no
    // match.
    Child.Printed printed =
        child.ask(
            script.corpus().id()
                + ";\nset CLDebug on;\n"
                + script.write(1 + KEYS.nextInt(999_999_999))
                + "set CLDebug off;\n"
                + afterwards,
            script.corpus().charset(),
            deadline);
    if (TOO_COMPLEX.matcher(printed.err()).find()) {
      throw CqpWriter.tooComplex(
          query, "The query or one of its regular expressions is too complex for CQP.");
    }
    Matcher error = ERROR.matcher(printed.err());
    if (error.find()) {
      throw complaint(printed.err().substring(error.start()));
    }
    return new Output(printed.out());
  }

  private void trim(Deadline deadline) {
    while (held.size() > MOST_SEARCHES
        || (held.size() > 1
            && held.values().stream().mapToLong(Held::total).sum() > MOST_MATCHES)) {
      List<CqpScript> oldest = held.keySet().iterator().next();
      String name = requireNonNull(held.remove(oldest)).name();
      oldest.forEach(
          script -> ask(script.corpus(), "discard " + script.result(name) + ";\n", deadline).end());
    }
  }

  /** Runs commands in a corpus. They must not complain. */
  Output ask(Corpus corpus, String commands, Deadline deadline) {
    Child.Printed printed = child.ask(corpus.id() + ";\n" + commands, corpus.charset(), deadline);
    if (!printed.err().isBlank()) {
      throw complaint(printed.err());
    }
    return new Output(printed.out());
  }

  private static BackendFailure complaint(String errors) {
    return new BackendFailure("cqp says: " + errors.substring(0, Math.min(300, errors.length())));
  }

  boolean isUsable() {
    return child.isAlive() && System.nanoTime() - born < LIFETIME.toNanos();
  }

  void end() {
    child.kill();
  }
}
