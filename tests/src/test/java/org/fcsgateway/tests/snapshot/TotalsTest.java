package org.fcsgateway.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import org.fcsgateway.server.snapshot.Totals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotalsTest {
  private final Totals totals = new Totals();

  @ParameterizedTest
  @CsvSource({"true, first", "false, second"})
  void whoAsksMeanwhileWaitsAndTakesOverOnlyAfterAFailure(boolean succeeds, String expected) {
    CompletableFuture<String> started = new CompletableFuture<>();
    CompletableFuture<String> result = new CompletableFuture<>();
    CompletableFuture.runAsync(
        () ->
            totals.get(
                "words",
                String.class,
                () -> {
                  started.complete("");
                  return result.join();
                },
                () -> {}),
        work -> new Thread(work).start());
    started.join();

    Runnable timeIsUp =
        () -> {
          throw new IllegalStateException("the time is up");
        };
    assertThatThrownBy(() -> totals.get("words", String.class, () -> "late", timeIsUp))
        .hasMessage("the time is up");
    assertThat(totals.get("lemmas", String.class, () -> "other", timeIsUp)).isEqualTo("other");

    Runnable letTheFirstEnd =
        succeeds ? () -> result.complete("first") : () -> result.cancel(false);
    assertThat(totals.get("words", String.class, () -> "second", letTheFirstEnd))
        .isEqualTo(expected);
    assertThat(totals.get("words", String.class, () -> "third", timeIsUp)).isEqualTo(expected);
  }
}
