package org.fcsgateway.server.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.http.Gateway;
import org.fcsgateway.server.http.WarmUp;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.sru.request.Profile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands that run a gateway share. */
final class Serving {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port to listen on (default: the file's, or 8080; 0 for any free one).")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "H",
      description = "The address to listen on (default: the file's, or 127.0.0.1).")
  private @Nullable String host;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** Serves until the process is ended, and tidies up then. */
  void serve(Path file, Runnable tidy) throws InterruptedException {
    // Both come first, since a signal may follow the moment that the port is open.
    CompletableFuture<Optional<Gateway>> started = new CompletableFuture<>();
    Hangup.handle(() -> started.join().ifPresent(Serving::reload));
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  started.join().ifPresent(Gateway::close);
                  tidy.run();
                }));
    CompletableFuture<?> warmUp =
        CompletableFuture.runAsync(
            WarmUp::run, task -> Threads.daemons("warm-up").newThread(task).start());
    try {
      started.complete(Optional.of(Gateway.start(file, System.getenv(), host, port, warmUp::join)));
    } finally {
      // It has files to remove, also after a failed start.
      warmUp.join();
      started.complete(Optional.empty());
    }
    greet(started.join().orElseThrow(), requireNonNull(command).commandLine().getOut());
    Thread.currentThread().join();
  }

  private static void reload(Gateway gateway) {
    Logger log = LoggerFactory.getLogger(Serving.class);
    try {
      gateway.reload();
      log.info("The configuration was read again, and is in use.");
    } catch (StartFailure e) {
      log.error("The new configuration is refused, and the old one stays:\n{}", e.getMessage());
    }
  }

  private static void greet(Gateway gateway, PrintWriter out) {
    out.println(gateway.federation().endpoint().titles().get("en") + " is ready.");
    out.printf("  %-14s %s/%n", "Search page", gateway.url());
    for (Profile profile : Profile.values()) {
      out.printf("  %-14s %s%n", profile.title, gateway.url() + profile.path);
    }
    String query =
        gateway.federation().catalogue().roots().stream()
            .flatMap(Resource::tree)
            .flatMap(resource -> resource.about().examples().stream())
            .filter(example -> example.type().equals("cql"))
            .map(Resource.Example::query)
            .findFirst()
            .orElse("a*");
    if (gateway.federation().backends().stream()
        .anyMatch(running -> running.hasParts() && running.snapshotDate().isEmpty())) {
      out.println(
          "Its files are being read. Until that is done, a search says how far it has come.");
    }
    out.printf("Try: curl '%s/fcs?query=%s&maximumRecords=3'%n", gateway.url(), Urls.encode(query));
  }
}
