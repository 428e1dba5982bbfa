package org.fcsgateway.adapters.oai;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.apache.commons.io.function.Uncheck;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** Brings the copy of one item up to date. Each file is kept once it has passed its checks. */
final class ItemDownloads {
  private final RepositoryItem item;
  private final Mirror mirror;
  private final Transfer.Way way;
  private final Optional<Mirror.Copy> earlier;
  private final Harvested result;
  private final Map<String, Mirror.Checked> files = new TreeMap<>();
  private final Set<Path> unfinished = new HashSet<>();
  private int downloaded;
  private boolean hasFailed;

  ItemDownloads(Harvested result, Mirror mirror, Transfer.Way way, Optional<Mirror.Copy> earlier) {
    item = result.item;
    this.result = result;
    this.mirror = mirror;
    this.way = way;
    this.earlier = earlier;
    earlier.ifPresent(
        copy ->
            copy.files()
                .forEach(
                    (name, checked) -> {
                      if (mirror.isIntact(item.key(), name, checked)) {
                        files.put(name, checked);
                      }
                    }));
  }

  /** How many files it has downloaded. */
  int downloaded() {
    return downloaded;
  }

  /** Whether the repository has failed to answer for some file. */
  boolean hasFailed() {
    return hasFailed;
  }

  /**
   * Takes the files that are wanted, by their names in the copy, and what is told the bytes of each
   * so far.
   */
  void run(Map<String, RemoteFile> wanted, LongConsumer progress) throws IOException {
    files.keySet().retainAll(wanted.keySet());
    // A change of the item may be that of its access.
    boolean isTrusted =
        earlier.filter(copy -> copy.isPublished() && copy.access().equals(access())).isPresent();
    Optional<String> refusal = Optional.empty();
    for (Iterator<Map.Entry<String, RemoteFile>> next = wanted.entrySet().iterator();
        next.hasNext() && refusal.isEmpty(); ) {
      Map.Entry<String, RemoteFile> file = next.next();
      Mirror.Checked held = files.get(file.getKey());
      if (held == null
          || !held.version().equals(file.getValue().version(item))
          || !(isTrusted || Transfer.isStillOffered(way, file.getValue(), held.size()))) {
        refusal = fetch(file.getKey(), file.getValue(), progress);
      }
    }
    refusal.ifPresent(
        cause -> {
          result.lost = 0;
          result.warnings.add(
              "is left out, since "
                  + cause
                  + ". To publish it, give a login, and list it in \"items\" with a \"restriction\" or as \"open\".");
        });
    result.isPublished = refusal.isEmpty() && !files.isEmpty();
    Mirror.Copy copy = copy(result.isPublished, hasFailed ? "" : access());
    if (!earlier.equals(Optional.of(copy))) {
      mirror.save(copy);
    }
    mirror.tidy(copy, unfinished);
  }

  /**
   * What a file was downloaded under. One that took the login proves nothing for an item that is no
   * longer cleared.
   */
  private String access() {
    return item.datestamp() + (way.isAnonymous() ? "" : " with the login");
  }

  private Mirror.Copy copy(boolean isPublished, String access) {
    return new Mirror.Copy(
        item.identifier(),
        item.key(),
        item.landingPage().orElse(""),
        access,
        isPublished,
        Map.copyOf(files));
  }

  /** Gives the cause if the item cannot be published. */
  private Optional<String> fetch(String name, RemoteFile file, LongConsumer progress)
      throws IOException {
    String version = file.version(item);
    Path partial = mirror.partial(item.key(), name, version);
    try {
      Transfer.Outcome outcome =
          Patience.attempt(
              way.deadline(), () -> Uncheck.get(new Transfer(way, file, partial, progress)::run));
      if (outcome == Transfer.Outcome.WHOLE) {
        files.put(name, mirror.accept(partial, item.key(), name, version));
        downloaded++;
        mirror.save(copy(false, ""));
      } else if (outcome.isRefusal() && way.isAnonymous()) {
        return Optional.of(name + " " + outcome.cause);
      } else {
        lose(name, outcome.cause, outcome != Transfer.Outcome.GONE);
      }
    } catch (BackendFailure e) {
      way.deadline().check();
      hasFailed = true;
      unfinished.add(partial);
      lose(name, "cannot be downloaded (" + BackendFailure.describe(e) + ")", true);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return Optional.empty();
  }

  private void lose(String name, String cause, boolean mayStay) {
    if (!mayStay) {
      files.remove(name);
    }
    result.lost++;
    result.warnings.add(
        "is not whole: "
            + name
            + " "
            + cause
            + (files.containsKey(name) ? ". Its earlier copy is searched." : "."));
  }
}
