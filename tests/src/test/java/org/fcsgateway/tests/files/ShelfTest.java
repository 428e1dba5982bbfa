package org.fcsgateway.tests.files;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a shelf of its own. */
abstract class ShelfTest {
  Shelf shelf;

  @BeforeEach
  void clear(@TempDir Path folder) {
    shelf = new Shelf(folder);
  }

  @AfterEach
  void stop() {
    shelf.close();
  }
}
