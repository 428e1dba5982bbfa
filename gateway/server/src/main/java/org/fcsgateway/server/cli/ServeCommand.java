package org.fcsgateway.server.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "serve",
    description =
        "Run an endpoint: the one that a configuration describes, or one for a folder of texts.")
final class ServeCommand implements Callable<Integer> {
  @Parameters(paramLabel = Target.LABEL, description = Target.DESCRIPTION)
  private Path file = Path.of("");

  @Mixin private Serving serving = new Serving();

  @Override
  public Integer call() throws InterruptedException {
    serving.serve(Target.configuration(file, System.getenv()), () -> {});
    return 0;
  }
}
