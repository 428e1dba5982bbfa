package org.fcsgateway.tests.repository;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a repository, and a gateway that harvests it. */
abstract class RepositoryTest {
  final DspaceStandIn repository = new DspaceStandIn();
  @TempDir Path folder;
  TestGateway gateway;
  Described described;

  /** Items from 123/10 on, each with one file that has the word heron once. */
  void deposit(int count) {
    IntStream.range(10, 10 + count)
        .forEach(
            number ->
                repository.item(number).file("text.txt", "A heron stands by pond " + number + "."));
  }

  Path configure(String settings, String further) {
    return TestGateway.write(
        folder.resolve("gateway.yaml"),
        "cache: false\nbackends:\n  repository: {type: oai-pmh, url: '"
            + repository.url()
            + "', "
            + settings
            + "}\n"
            + further);
  }

  void serve(String settings) {
    serve(configure(settings, ""));
  }

  void serve(Path file) {
    Instant start = Instant.now();
    start(file);
    awaitHarvest(start);
  }

  void start(Path file) {
    if (gateway != null) {
      gateway.close();
    }
    gateway = TestGateway.start(file, Map.of());
    described = new Described(gateway.fcs());
  }

  /** As after SIGHUP. */
  void renew() {
    Instant start = Instant.now();
    gateway.gateway().reload();
    awaitHarvest(start);
  }

  private void awaitHarvest(Instant start) {
    Programs.await(
        "the harvest is in use",
        () -> backend().snapshotDate().filter(start::isBefore).isPresent());
    gateway.fcs().awaitResources();
  }

  RunningBackend backend() {
    return gateway.gateway().federation().backends().iterator().next();
  }

  String warnings() {
    return String.join("\n", backend().account().orElseThrow().warnings());
  }

  String lines() {
    return String.join("\n", backend().account().orElseThrow().lines());
  }

  static boolean sends(StandIn.Request request, int status, String type, String body)
      throws IOException {
    request.send(
        status,
        type,
        request.http().getRequestMethod().equals("HEAD") ? new byte[0] : body.getBytes(UTF_8));
    return true;
  }

  @AfterEach
  void stop() {
    if (gateway != null) {
      gateway.close();
    }
    repository.close();
  }
}
