package org.fcsgateway.adapters.cqp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusProposal;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Decoding;

/** Reads a registry of the Corpus Workbench for {@code init}. */
final class Registry {
  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^\\s*(ATTRIBUTE|STRUCTURE)\\s+([-\\w]+)");

  private Registry() {}

  /** The address is the registry's folder, or one corpus's file in it. */
  static Optional<Draft> recognise(Lead lead) {
    return lead.file()
        .flatMap(
            path -> {
              boolean whole = Files.isDirectory(path);
              if (whole && holdsVerticalFile(path)) {
                return Optional.empty();
              }
              Path folder = whole ? path : requireNonNull(path.getParent());
              try (Stream<Path> files = whole ? Files.list(path) : Stream.of(path)) {
                List<Corpus> corpora = files.sorted().flatMap(file -> read(file).stream()).toList();
                return corpora.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                        CorpusProposal.write(
                            new Draft().set(CqpAdapter.REGISTRY, lead.written(folder)),
                            lead,
                            corpora,
                            "s",
                            (corpus, sentence) ->
                                samples(folder, corpus, sentence, lead.deadline())));
              } catch (IOException e) {
                throw new BackendFailure("the folder cannot be read", e);
              }
            });
  }

  /** Such a folder is one of texts, and its registry only describes them. */
  private static boolean holdsVerticalFile(Path folder) {
    try (Stream<Path> files = Files.walk(folder, 2)) {
      return files.anyMatch(file -> file.toString().matches("(?i).*\\.ve?rt(\\.\\w+)?"));
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  private static Optional<Corpus> read(Path file) {
    String name = String.valueOf(file.getFileName());
    try {
      String text =
          name.matches("[a-z_][-a-z0-9_]*")
                  && Files.isRegularFile(file)
                  && Files.size(file) < 1 << 20
              ? Decoding.file(Files.readAllBytes(file))
              : "";
      Map<Boolean, List<String>> names =
          DECLARATION
              .matcher(text)
              .results()
              .collect(
                  Collectors.partitioningBy(
                      line -> line.group(1).equals("ATTRIBUTE"),
                      Collectors.mapping(line -> line.group(2), Collectors.toList())));
      List<String> structural = requireNonNull(names.get(false));
      return Optional.of(
              new Corpus(
                  name,
                  UTF_8,
                  requireNonNull(names.get(true)),
                  structural,
                  structural.stream().filter(attribute -> attribute.contains("_")).toList()))
          .filter(corpus -> corpus.positional().contains("word"));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** None where CQP does not run on this machine. */
  private static Map<String, List<String>> samples(
      Path registry, Corpus corpus, String sentence, Deadline deadline) {
    try (Pool pool =
        new Pool(new ProcessBuilder("cqp", "-c", "-r", registry.toString()), 1, 1 << 24)) {
      return pool.with(
          any -> true,
          deadline,
          session -> {
            session.ask(
                corpus, "Sample = " + corpus.startOf(sentence) + "[]{4} cut 100;\n", deadline);
            return corpus.positional().stream()
                .collect(
                    Collectors.toMap(
                        name -> name,
                        name ->
                            session
                                .ask(
                                    corpus,
                                    "tabulate Sample match, match .. matchend " + name + ";\n",
                                    deadline)
                                .lines()
                                .stream()
                                .flatMap(line -> Stream.of(line.split("\\s")).skip(1))
                                .toList()));
          });
    } catch (Pool.NoProgram | BackendFailure e) {
      return Map.of();
    }
  }
}
