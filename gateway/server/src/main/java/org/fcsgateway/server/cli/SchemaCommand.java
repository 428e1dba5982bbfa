package org.fcsgateway.server.cli;

import org.fcsgateway.server.config.JsonSchema;
import picocli.CommandLine.Command;

@Command(name = "schema", description = "Print the configuration's JSON Schema, for editors.")
final class SchemaCommand implements Runnable {
  @Override
  public void run() {
    Terminal.print(JsonSchema.write());
  }
}
