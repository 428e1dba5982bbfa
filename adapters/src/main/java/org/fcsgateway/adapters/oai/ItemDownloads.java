package org.fcsgateway.adapters.oai;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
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
  /** A file may be closed without a new datestamp. */
  private static final Duration TRUSTED = Duration.ofDays(7);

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
    Optional<String> refusal = Optional.empty();
    for (Iterator<Map.Entry<String, RemoteFile>> next = wanted.entrySet().iterator();
        next.hasNext() && refusal.isEmpty(); ) {
      Map.Entry<String, RemoteFile> file = next.next();
      if (!isUpToDate(file.getKey(), file.getValue())) {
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
    Mirror.Copy copy = copy(result.isPublished);
    if (!earlier.equals(Optional.of(copy))) {
      mirror.save(copy);
    }
    mirror.tidy(copy, unfinished);
  }

  private boolean isUpToDate(String name, RemoteFile file) {
    Mirror.Checked held = files.get(name);
    if (held == null || !held.version().equals(file.version(item)) || !mayShow(held)) {
      return false;
    }
    // A change of the item may be that of its access.
    if (held.offer().datestamp().equals(item.datestamp())
        && offer().seconds() - held.offer().seconds() < TRUSTED.toSeconds()) {
      return true;
    }
    boolean isOffered = Transfer.isStillOffered(way, file, held.size());
    if (isOffered) {
      files.put(name, new Mirror.Checked(held.version(), held.size(), held.time(), offer()));
    }
    return isOffered;
  }

  /** What took the login proves nothing for an item that is no longer cleared. */
  private boolean mayShow(Mirror.Checked held) {
    return held.offer().isToAll() || !way.isAnonymous();
  }

  private Mirror.Offer offer() {
    return new Mirror.Offer(Instant.now().getEpochSecond(), item.datestamp(), way.isAnonymous());
  }

  private Mirror.Copy copy(boolean isPublished) {
    return new Mirror.Copy(
        item.identifier(),
        item.key(),
        item.landingPage().orElse(""),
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
        files.put(name, mirror.accept(partial, item.key(), name, version, offer()));
        downloaded++;
        mirror.save(copy(false));
      } else if (outcome.isRefusal() && way.isAnonymous()) {
        return Optional.of(name + " " + outcome.cause);
      } else {
        // Other content in its place may be a refusal in words.
        files.remove(name);
        lose(name, outcome.cause);
      }
    } catch (BackendFailure e) {
      way.deadline().check();
      hasFailed = true;
      unfinished.add(partial);
      files.computeIfPresent(name, (same, held) -> mayShow(held) ? held : null);
      lose(name, "cannot be downloaded (" + BackendFailure.describe(e) + ")");
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return Optional.empty();
  }

  private void lose(String name, String cause) {
    result.lost++;
    result.warnings.add(
        "is not whole: "
            + name
            + " "
            + cause
            + (files.containsKey(name) ? ". Its earlier copy is searched." : "."));
  }
}
