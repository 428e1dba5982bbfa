package org.fcsgateway.server.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.reading.Finding;
import org.fcsgateway.server.reading.ReadingReport;

/**
 * Reads some records with the settings that {@code init} proposes, and adds those that the findings
 * ask for.
 */
record TrialReading(Adapter adapter, Draft draft, Lead lead) {
  /** The format comes first, then what it shows, and then what is left. */
  private static final int ROUNDS = 3;

  /** A backend that cannot be read yet keeps its settings, and {@code check} then tells why. */
  void complete() {
    Map<String, Object> settings = draft.settings();
    boolean isExact =
        settings.containsKey(BackendSettings.MATCH.name())
            ? "exact".equals(settings.get(BackendSettings.MATCH.name()))
            : adapter.defaultMatch() == BackendSettings.Match.EXACT;
    if (!isExact
        || adapter.listsResources()
        || adapter.readsFiles()
        || !(settings.containsKey("text") || settings.containsKey("lex"))) {
      return;
    }
    try {
      for (int round = 0; round < ROUNDS; round++) {
        if (!read().map(this::follow).orElse(false)) {
          return;
        }
      }
    } catch (StartFailure | BackendFailure | Refusal | IOException e) {
      draft.note("Its records were not read. \"fcs-gateway check\" shows how they are.");
    }
  }

  private Optional<ReadingReport> read() throws IOException {
    Draft trial = new Draft().set(BackendSettings.SNAPSHOT, "false");
    draft.settings().forEach(trial.settings()::putIfAbsent);
    // Relative paths count from the file's folder.
    Path file = Files.createTempFile(lead.folder(), ".init", ".yaml");
    Map<String, String> environment = new HashMap<>(System.getenv());
    lead.password().ifPresent(password -> environment.put(Lead.PASSWORD, password));
    try {
      Files.writeString(file, new Proposal(adapter, trial).yaml());
      try (Federation federation = Federation.open(file, environment, Optional.empty())) {
        return federation.configuredBackends().stream()
            .filter(running -> running.backend().listing().isPresent())
            .findFirst()
            .map(ReadingReport::ofFirstRecords);
      }
    } finally {
      Files.delete(file);
    }
  }

  /** Tells whether the text is now read otherwise. */
  private boolean follow(ReadingReport report) {
    draft.spokenIn(report.languages());
    Map<String, Object> before = Map.copyOf(draft.settings());
    for (Finding finding : report.findings()) {
      finding
          .cure()
          .forEach((key, value) -> draft.settings().merge(key.name(), value, TrialReading::joined));
    }
    if (!before.containsKey(BackendSettings.READING.name())
        && draft.settings().containsKey(BackendSettings.READING.name())) {
      draft.note(
          "It has an editor's corrections, and the corrected text is searched. For the other, write \"reading: source\".");
    }
    return Stream.of(BackendSettings.FORMAT, BackendSettings.SKIP)
        .map(Key::name)
        .anyMatch(name -> !Objects.equals(before.get(name), draft.settings().get(name)));
  }

  /** Lists and maps grow, and any other value stays. */
  private static Object joined(Object own, Object further) {
    if (own instanceof List<?> list && further instanceof List<?> more) {
      return Stream.concat(list.stream(), more.stream()).distinct().toList();
    }
    if (own instanceof Map<?, ?> map && further instanceof Map<?, ?> more) {
      Map<Object, Object> all = new LinkedHashMap<>(map);
      more.forEach(all::putIfAbsent);
      return all;
    }
    return own;
  }
}
