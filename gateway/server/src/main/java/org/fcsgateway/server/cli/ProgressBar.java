package org.fcsgateway.server.cli;

import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/** Shows how far some work has come: in place on a terminal, and else as a line for each tenth. */
final class ProgressBar {
  private static final int CELLS = 30;
  private static final long BETWEEN_LINES = TimeUnit.SECONDS.toNanos(10);

  // From Java 22 to 24 a pipe may have a console too, and then gets the bar in place.
  @SuppressWarnings("SystemConsoleNull")
  private final boolean inPlace = System.console() != null;

  private String shownTitle = "";
  private long shownTenth;
  private long shownAt;

  void show(String title, long done, OptionalLong total) {
    double share =
        total.isEmpty() ? 0 : total.getAsLong() <= done ? 1 : (double) done / total.getAsLong();
    int filled = (int) (share * CELLS);
    String line =
        title
            + (total.isEmpty()
                ? String.format(Locale.ROOT, " %,d", done)
                : String.format(
                    Locale.ROOT,
                    " [%s%s] %3d%% %,d/%,d",
                    "#".repeat(filled),
                    "-".repeat(CELLS - filled),
                    (int) (share * 100),
                    done,
                    total.getAsLong()));
    boolean isNew = !title.equals(shownTitle);
    if (inPlace) {
      if (isNew) {
        end();
      }
      System.err.print("\r" + line);
    } else if (isNew
        || (long) (share * 10) != shownTenth
        || System.nanoTime() - shownAt > BETWEEN_LINES) {
      System.err.println(line);
      shownAt = System.nanoTime();
    }
    shownTitle = title;
    shownTenth = (long) (share * 10);
  }

  /** Leaves the line, so that something else can be printed. */
  void end() {
    if (inPlace && !shownTitle.isEmpty()) {
      System.err.println();
    }
    shownTitle = "";
  }
}
