package org.fcsgateway.server.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.fcsgateway.core.scan.Window;
import org.junit.jupiter.api.Test;

class InterleavingTest {
  @Property(seed = "1")
  void anyWindowIsAStretchOfTheHitsDealtInTurn(
      @ForAll @Size(max = 5) List<@IntRange(max = 20) Integer> counts,
      @ForAll @IntRange(max = 70) int start,
      @ForAll @IntRange(max = 30) int size) {
    List<Interleaving.Slot> dealt = new ArrayList<>();
    for (int round = 0; round < 20; round++) {
      for (int backend = 0; backend < counts.size(); backend++) {
        if (round < counts.get(backend)) {
          dealt.add(new Interleaving.Slot(backend, round));
        }
      }
    }
    assertThat(
            Interleaving.slots(
                counts.stream().mapToLong(count -> count).toArray(),
                new Window(start, start + size)))
        .isEqualTo(dealt.stream().skip(start).limit(size).toList());
  }

  @Test
  void goesStraightToAFarWindow() {
    assertThat(
            Interleaving.slots(
                new long[] {Interleaving.ENDLESS, 3}, new Window(2_000_000_000, 2_000_000_001)))
        .containsExactly(new Interleaving.Slot(0, 1_999_999_997));
  }
}
