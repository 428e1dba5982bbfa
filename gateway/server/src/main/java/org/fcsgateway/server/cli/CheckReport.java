package org.fcsgateway.server.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.server.audit.Report;
import org.fcsgateway.server.audit.RestrictionAudit;
import org.fcsgateway.server.reading.ReadingReport;

/** The table that {@code check} prints, with the remedies below it. */
final class CheckReport {
  private static final String FAILED = "FAILED";

  private final List<List<String>> rows =
      new ArrayList<>(List.of(List.of("STATUS", "PART", "RESULT")));
  private final List<String> remedies = new ArrayList<>();
  private final List<String> readings = new ArrayList<>();

  void ok(String part, String result, String... notes) {
    add("ok", part, result, notes);
  }

  void warn(String part, String result, String... remedies) {
    add("warning", part, result, remedies);
  }

  void fail(String part, String result, String... remedies) {
    add(FAILED, part, result, remedies);
  }

  /**
   * Only an exact live search promises to find each probe, since a snapshot may be older than it.
   */
  void audit(String part, Report audited, boolean mustFindAll) {
    String[] remarks =
        Stream.concat(audited.faults().stream(), audited.notes().stream()).toArray(String[]::new);
    if (audited.found() + audited.lost() == 0) {
      warn(
          part,
          "was not audited",
          remarks.length > 0
              ? remarks
              : new String[] {
                "It gave no sample records. Give its resources an example query that has hits."
              });
    } else {
      add(
          audited.faults().isEmpty() ? "ok" : mustFindAll ? FAILED : "warning",
          part,
          audited.summary(),
          remarks);
    }
    reading(part, audited.reading().get());
  }

  private void reading(String part, ReadingReport report) {
    if (report.records() == 0) {
      return;
    }
    List<String> lines =
        new ArrayList<>(
            List.of("How " + part + " is read, in " + report.records() + " sample records:"));
    if (!report.read().isEmpty()) {
      lines.addAll(List.of("stored: " + report.stored(), "read:   " + report.read()));
    }
    report.findings().forEach(finding -> lines.add(finding.line()));
    readings.add(String.join("\n    ", lines));
    report.warnings().forEach(warning -> warn(part, "has text that is not read well", warning));
  }

  void account(String part, Stock.Account account) {
    String[] warnings =
        account.warnings().isEmpty()
            ? new String[0]
            : new String[] {String.join("\n    ", account.warnings())};
    if (account.unread() > 0) {
      fail(part, "has unreadable files, so its counts are a minimum", warnings);
    } else if (warnings.length > 0) {
      warn(part, "has files that are left out or may be misread", warnings);
    }
    readings.add("The files of " + part + ":\n    " + String.join("\n    ", account.lines()));
  }

  void restrictions(String part, RestrictionAudit.Finding finding) {
    if (!finding.faults().isEmpty()) {
      fail(
          part,
          "does not keep restricted and open text apart",
          finding.faults().toArray(String[]::new));
    } else if (finding.probes() > 0) {
      ok(part, "none of " + finding.probes() + " restricted probes found without a token");
    } else {
      warn(
          part,
          "was not probed without a token",
          "Its restricted resources gave no sample records. Check their filters.");
    }
  }

  private void add(String status, String part, String result, String... given) {
    StringBuilder cell = new StringBuilder(result);
    for (String remedy : given) {
      if (!remedies.contains(remedy)) {
        remedies.add(remedy);
      }
      cell.append(" (").append(remedies.indexOf(remedy) + 1).append(')');
    }
    rows.add(List.of(status, part, cell.toString()));
  }

  /** Prints it, and gives the exit status. */
  int print() {
    Terminal.table(rows);
    IntStream.range(0, remedies.size())
        .forEach(i -> Terminal.print("\n(" + (i + 1) + ") " + remedies.get(i)));
    readings.forEach(reading -> Terminal.print("\n" + reading));
    return rows.stream().anyMatch(row -> row.get(0).equals(FAILED)) ? 1 : 0;
  }
}
