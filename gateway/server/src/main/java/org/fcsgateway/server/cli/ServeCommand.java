package org.fcsgateway.server.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "serve", description = "Run the endpoint that a configuration file describes.")
final class ServeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The configuration, such as gateway.yaml.")
  private Path file = Path.of("");

  @Mixin private Serving serving = new Serving();

  @Override
  public Integer call() throws InterruptedException {
    serving.serve(file, () -> {});
    return 0;
  }
}
