package org.fcsgateway.adapters.cqp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.cwb.CwbSettings;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;

/** {@code type: cqp}: corpora of the Corpus Workbench. */
public final class CqpAdapter implements Adapter {
  static final Key<List<String>> COMMAND =
      Key.withDefault(
          "command",
          command(),
          "cqp",
          "What starts CQP, such as \"ssh host cqp\", as one line or as a list of arguments.");
  static final Key<String> REGISTRY =
      Key.optional(
          "registry",
          Shapes.TEXT,
          "The registry's folder, on the machine that runs CQP. Default: CQP's own.");
  private static final Key<Integer> PROCESSES =
      Key.withDefault("processes", Shapes.integer(1, 8), "4", "How many CQP processes may run.");
  private static final String SENTENCE = "s";

  @Override
  public String type() {
    return "cqp";
  }

  @Override
  public List<Key<?>> keys() {
    return Stream.concat(
            Stream.of(COMMAND, REGISTRY, PROCESSES), CwbSettings.keys(SENTENCE).stream())
        .toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.BACKEND;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    Section section = settings.section();
    List<String> command = new ArrayList<>(section.get(COMMAND));
    command.add("-c");
    section.find(REGISTRY).ifPresent(registry -> command.addAll(List.of("-r", registry)));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(section.place().problems().folder().toFile());
    return CwbSettings.of(settings, SENTENCE)
        .map(
            corpora ->
                new CqpBackend(
                    section,
                    corpora,
                    new Pool(
                        builder, section.get(PROCESSES), section.get(BackendSettings.MAX_ANSWER))));
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Registry.recognise(lead);
  }

  /** A line is split at white space. No shell reads it. */
  private static Shape<List<String>> command() {
    Shape<List<String>> list = Shapes.listOf(Shapes.TEXT);
    Shape<List<String>> line = Shapes.TEXT.map(text -> List.of(text.split("\\s+")));
    return new Shape<>(
        list.schema(),
        (node, place) -> (node instanceof Node.Sequence ? list : line).read(node, place));
  }
}
