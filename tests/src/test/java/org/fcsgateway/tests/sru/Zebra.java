package org.fcsgateway.tests.sru;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;

/** A real Zebra on loopback, started by the example's script, with a record for each sentence. */
public final class Zebra implements AutoCloseable {
  private final int port = Programs.freePort();
  private final Process process;

  public Zebra(Path folder, List<String> sentences) throws IOException {
    Needs.program("zebrasrv", "idzebra-2.0");
    Path file =
        TestGateway.write(folder.resolve("sentences.txt"), String.join("\n", sentences) + "\n");
    process =
        Programs.serve(
            folder, port, Needs.ROOT.resolve("examples/sru/start-zebra"), port, file, folder);
  }

  public String url() {
    return "http://127.0.0.1:" + port + "/Default";
  }

  @Override
  public void close() {
    Programs.end(process);
  }
}
