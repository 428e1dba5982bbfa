package org.fcsgateway.tests.cqp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.TestGateway;

class RealContractTest extends AdapterContract {
  private Path folder;

  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    Workbench.encode(folder, "first", "utf8", Workbench.vertical(sentences.subList(0, 25)));
    Workbench.encode(
        folder, "second", "latin1", Workbench.vertical(sentences.subList(25, sentences.size())));
    this.folder = folder;
    TestGateway.write(
        folder.resolve("run.sh"), "test -e stopped && exit 1\necho $$ >>pids\nexec cqp \"$@\"\n");
    return "type: cqp\ncommand: sh run.sh\nregistry: registry\ncorpus: [first, second]\n";
  }

  @Override
  protected Optional<String> dividingField() {
    return Optional.of("corpus");
  }

  @Override
  protected void stop() throws IOException {
    if (folder != null
        && Files.exists(folder.resolve("pids"))
        && !Files.exists(folder.resolve("stopped"))) {
      Files.createFile(folder.resolve("stopped"));
      Files.readAllLines(folder.resolve("pids"))
          .forEach(
              pid ->
                  ProcessHandle.of(Long.parseLong(pid))
                      .ifPresent(
                          process -> {
                            process.destroyForcibly();
                            process.onExit().join();
                          }));
    }
  }
}
