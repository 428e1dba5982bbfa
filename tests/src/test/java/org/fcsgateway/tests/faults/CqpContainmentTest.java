package org.fcsgateway.tests.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.fcsgateway.tests.cqp.Replay;
import org.fcsgateway.tests.support.Fault;

class CqpContainmentTest extends Containment {
  @Override
  String start() throws IOException {
    return Replay.settings(folder);
  }

  @Override
  void fail(Fault fault) throws IOException {
    Files.writeString(folder.resolve("fault"), fault.name());
    if (fault == Fault.REFUSED) {
      processes().forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Override
  void heal() throws IOException {
    Files.delete(folder.resolve("fault"));
  }

  @Override
  long held() {
    return processes().count();
  }

  private static Stream<ProcessHandle> processes() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("replay.py"));
  }
}
