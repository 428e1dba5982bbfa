package org.fcsgateway.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.fcsgateway.server.config.Release;
import org.fcsgateway.server.config.StartFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code fcs-gateway} command. */
@Command(
    name = "fcs-gateway",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "A CLARIN-FCS endpoint for your files, or in front of the search systems that you already run.",
    subcommands = {
      InitCommand.class,
      CheckCommand.class,
      ServeCommand.class,
      SearchCommand.class,
      SnapshotCommand.class,
      UsageCommand.class,
      TokenCommand.class,
      DemoCommand.class,
      SchemaCommand.class
    })
public final class Main {
  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {Release.NAME + " " + Release.VERSION};
    }
  }

  /**
   * With a lambda for this interface, Java 17 crashes while it writes a class-data archive
   * (JDK-8274944).
   */
  private static final class FailurePrinter implements CommandLine.IExecutionExceptionHandler {
    @Override
    public int handleExecutionException(
        Exception failure, CommandLine failed, CommandLine.ParseResult parsed) throws Exception {
      if (!(failure instanceof StartFailure)) {
        throw failure;
      }
      failed.getErr().println(failure.getMessage());
      return 1;
    }
  }

  public static void main(String[] arguments) {
    System.exit(run(arguments));
  }

  /** Gives the exit status. */
  static int run(String... arguments) {
    CommandLine command =
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOut(new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true))
            .setErr(new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true))
            .setExecutionExceptionHandler(new FailurePrinter());
    return command.execute(arguments);
  }
}
