package org.fcsgateway.server.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackoffTest {
  @Test
  void doublesThePauseUpToItsLimit() {
    assertThat(
            IntStream.of(1, 2, 3, 9, 10, 100_000)
                .mapToObj(failures -> Backoff.after(failures, Duration.ofMinutes(10)).toSeconds()))
        .containsExactly(2L, 4L, 8L, 512L, 600L, 600L);
  }
}
