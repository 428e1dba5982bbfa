package org.fcsgateway.tests.reading;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.TestGateway;

/** A way to store text, with some queries and their right answers. */
record Habit(String name, String settings, List<String> records, List<String> answers) {
  static Habit habit(
      String name, String settings, List<String> records, String... queriesAndAnswers) {
    return new Habit(name, settings, records, List.of(queriesAndAnswers));
  }

  void assertRead(Store store, Path folder) throws IOException {
    try (TestGateway gateway = store.serve(folder, records, settings)) {
      Ask.expect(gateway.fcs(), answers.toArray(String[]::new));
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
