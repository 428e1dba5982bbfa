package org.fcsgateway.tests.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.tests.support.AdapterContract;

class SqlContractTest extends AdapterContract {
  private Path file;

  @Override
  protected String start(Path folder, List<String> sentences) {
    file = folder.resolve("texts.db");
    Engine.SQLITE.create(folder).texts("t", sentences).index("t");
    return "type: sql\nurl: jdbc:sqlite:texts.db\ntable: t\ntext: text";
  }

  @Override
  protected Optional<String> dividingField() {
    return Optional.of("id");
  }

  @Override
  protected void stop() throws IOException {
    Files.deleteIfExists(file);
  }
}
