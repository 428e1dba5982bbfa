package org.fcsgateway.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.usage.UsageReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "usage",
    description = "Add up the searches in some logs, by month and resource.",
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {"0:All was read.", "1:A log could not be read, or some of its searches."})
final class UsageCommand implements Callable<Integer> {
  private enum Layout {
    TABLE,
    CSV
  }

  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description =
          "The logs of any number of replicas, plain or in gzip. - is the standard input.")
  private List<String> logs = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "table|csv",
      description = "How to print it (default: table).")
  private Layout layout = Layout.TABLE;

  @Option(
      names = "--by",
      paramLabel = "client|type",
      split = ",",
      description = "Also split the rows by the kind of client, the query language, or both.")
  private List<UsageReport.Split> splits = new ArrayList<>();

  @Override
  public Integer call() {
    UsageReport report = new UsageReport(splits);
    Set<Object> seen = new HashSet<>();
    boolean isWhole = true;
    for (String log : logs) {
      try {
        Path file = Path.of(log);
        // One that is named twice counts once.
        if (seen.add(Files.isRegularFile(file) ? file.toRealPath() : log)) {
          isWhole &= read(log, log.equals("-") ? System.in : Files.newInputStream(file), report);
        }
      } catch (IOException | InvalidPathException e) {
        throw new StartFailure(
            log
                + (e instanceof NoSuchFileException
                    ? " does not exist."
                    : " cannot be read: " + BackendFailure.describe(e)));
      }
    }
    List<List<String>> table =
        report.table().stream().map(row -> row.stream().map(UsageCommand::plain).toList()).toList();
    if (layout == Layout.CSV) {
      Terminal.print(csv(table));
    } else {
      Terminal.table(table, report.textColumns());
    }
    if (report.damaged() > 0) {
      System.err.println(
          "Lines of searches that are damaged, and not counted: " + report.damaged() + ".");
    }
    return isWhole && report.damaged() == 0 ? 0 : 1;
  }

  /** Tells whether it is empty or a gateway's log. */
  private static boolean read(String name, InputStream given, UsageReport report)
      throws IOException {
    try (InputStream content = new BufferedInputStream(given)) {
      content.mark(2);
      boolean isPacked = content.read() == 0x1F && content.read() == 0x8B;
      content.reset();
      BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(isPacked ? new GZIPInputStream(content) : content, UTF_8));
      boolean isEmpty = true;
      boolean isLog = false;
      for (String line; (line = lines.readLine()) != null; isEmpty = false) {
        report.add(line);
        isLog = isLog || UsageReport.isOfGateway(line);
      }
      if (!isLog && !isEmpty) {
        System.err.println(
            name
                + " has no line of a gateway's log. Unpack it, unless it is plain or in gzip; export a journal with \"journalctl -o cat\".");
      }
      return isLog || isEmpty;
    }
  }

  /**
   * An old log has whatever a client gave as a PID, so a cell must stay text in a terminal and in a
   * spreadsheet.
   */
  private static String plain(String cell) {
    return cell.replaceAll("\\p{Cc}", " ");
  }

  private static String csv(List<List<String>> table) {
    return table.stream()
        .map(
            row ->
                row.stream()
                    .map(cell -> cell.replaceFirst("^[-=+@]", "'$0"))
                    .map(
                        cell ->
                            cell.matches(".*[\",;].*")
                                ? '"' + cell.replace("\"", "\"\"") + '"'
                                : cell)
                    .collect(joining(",")))
        .collect(joining("\n"));
  }
}
