package org.fcsgateway.server.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.apache.camel.util.FileUtil;
import org.fcsgateway.core.backend.Demo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "demo", description = "Run an endpoint over a small built-in corpus.")
final class DemoCommand implements Callable<Integer> {
  @Mixin private Serving serving = new Serving();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("fcs-gateway-demo");
    Path file = ServiceLoader.load(Demo.class).findFirst().orElseThrow().install(folder);
    serving.serve(file, () -> FileUtil.removeDir(folder.toFile()));
    return 0;
  }
}
