package org.fcsgateway.adapters.oai;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Section;

/**
 * One pass over a repository: it lists the chosen items, and brings the mirror up to date with
 * them.
 */
final class Harvest {
  /** After so many items in a row whose files fail, the repository counts as down. */
  private static final int MOST_FAILURES = 5;

  private static final long MEGABYTE = 1 << 20;

  private final Section section;
  private final OaiService service;
  private final Mirror mirror;
  private final Stock.Progress progress;
  private final FileChoice files;
  private final Map<String, OaiKeys.Choice> choices;
  final List<Harvested> items = new ArrayList<>();
  final List<String> lines = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** How many items the repository has announced and not listed. */
  long unlisted;

  int downloaded;
  private int failuresInARow;

  Harvest(Section section, OaiService service, Mirror mirror, Stock.Progress progress) {
    this.section = section;
    this.service = service;
    this.mirror = mirror;
    this.progress = progress;
    files = new FileChoice(section);
    choices = OaiKeys.choices(section);
  }

  /** Throws if the list cannot be had whole. No item is removed before its end. */
  void run() throws IOException {
    Map<String, Mirror.Copy> copies = mirror.copies();
    List<RepositoryItem> listed =
        list(copies.values().stream().map(Mirror.Copy::identifier).toList());
    Set<String> seen = new HashSet<>();
    Set<String> kept = new HashSet<>();
    for (RepositoryItem item : listed) {
      progress.reached("items downloaded", items.size(), OptionalLong.of(listed.size()));
      Harvested result = new Harvested(item);
      items.add(result);
      if (!seen.add(item.key())) {
        result.warnings.add("is the PID of " + item.identifier() + " too, which is left out.");
      } else if (download(result, Optional.ofNullable(copies.get(item.key())))) {
        kept.add(item.key());
      }
    }
    // With nothing to serve and nothing to withdraw, an early second try is worth more than a
    // snapshot.
    if (failuresInARow > 0
        && items.stream().noneMatch(own -> own.isPublished)
        && copies.values().stream().noneMatch(Mirror.Copy::isPublished)) {
      throw failure();
    }
    progress.reached("items downloaded", listed.size(), OptionalLong.of(listed.size()));
    copies.values().stream()
        .filter(copy -> copy.isPublished() && !seen.contains(copy.key()))
        .forEach(
            copy -> lines.add("Removed: " + copy.key() + " is withdrawn, or no longer chosen."));
    mirror.keepOnly(kept);
  }

  private List<RepositoryItem> list(List<String> earlier) {
    List<String> sets = section.find(OaiKeys.SETS).orElse(List.of());
    ItemList list = new ItemList(service, section.find(OaiKeys.PREFIX), progress);
    sets.forEach(set -> list.addSet(set, Integer.MAX_VALUE));
    list.addItems(choices.keySet());
    list.confirm(earlier, sets, choices.keySet());
    if (!earlier.isEmpty() && list.isRepositoryEmpty()) {
      throw new BackendFailure(
          "it lists no record at all, as it may while its index is being rebuilt");
    }
    List<RepositoryItem> listed = list.described();
    warnings.addAll(list.warnings());
    Set<String> found = listed.stream().map(RepositoryItem::key).collect(Collectors.toSet());
    choices.keySet().stream()
        .filter(key -> !found.contains(key))
        .forEach(
            key ->
                warnings.add(
                    "\"items\" has "
                        + key
                        + ", which "
                        + (list.isDeleted(key)
                            ? "is withdrawn."
                            : "the repository does not list by that PID.")));
    unlisted = sets.isEmpty() && found.containsAll(choices.keySet()) ? 0 : list.missing();
    if (unlisted > 0) {
      warnings.add(
          "The repository announces "
              + unlisted
              + " more items than it lists. Have its index for OAI-PMH rebuilt.");
    }
    list.blank()
        .forEach(
            identifier ->
                warnings.add(
                    "The record " + identifier + " has no metadata, so its files are not known."));
    unlisted += list.blank().size();
    return listed;
  }

  /** Tells whether the item has a folder that is to stay. */
  private boolean download(Harvested result, Optional<Mirror.Copy> earlier) throws IOException {
    RepositoryItem item = result.item;
    boolean isCleared =
        Optional.ofNullable(choices.get(item.key())).filter(OaiKeys.Choice::isCleared).isPresent();
    Map<FileChoice.Verdict, List<RemoteFile>> byVerdict =
        item.files().stream()
            .collect(Collectors.groupingBy(files::on, TreeMap::new, Collectors.toList()));
    if (byVerdict.keySet().stream().noneMatch(FileChoice.Verdict::mayBeText)) {
      result.lines.add(
          "is left out, since "
              + (item.files().isEmpty()
                  ? "it has no file."
                  : "none of its files is chosen as text."));
      return false;
    }
    Optional<String> alias =
        item.otherKeys()
            .filter(
                key ->
                    Optional.ofNullable(choices.get(key))
                        .flatMap(OaiKeys.Choice::restriction)
                        .isPresent())
            .findFirst();
    if (alias.isPresent()) {
      result.warnings.add(
          "is left out, since \"items\" restricts it as "
              + alias.get()
              + ". Write its own PID there.");
      return false;
    }
    if (!isCleared && !Licences.areOpen(item.description().rights())) {
      result.warnings.add(
          "is left out, since it is not openly licensed ("
              + Licences.named(item.description().rights())
              + "). To publish it, list it in \"items\" with a \"restriction\" or as \"open\".");
      return false;
    }
    ItemDownloads downloads =
        new ItemDownloads(
            result,
            mirror,
            new Transfer.Way(
                service.http(), !isCleared, section.get(OaiKeys.MAX_DOWNLOAD), service.deadline()),
            earlier);
    downloads.run(
        Mirror.named(byVerdict.getOrDefault(FileChoice.Verdict.WANTED, List.of())),
        this::showLargeFile);
    byVerdict.forEach(
        (verdict, own) ->
            own.stream()
                .filter(any -> !verdict.cause.isEmpty())
                .forEach(file -> tell(result, file, verdict)));
    downloaded += downloads.downloaded();
    failuresInARow =
        downloads.hasFailed()
            ? failuresInARow + 1
            : downloads.downloaded() > 0 ? 0 : failuresInARow;
    if (failuresInARow >= MOST_FAILURES && !answers()) {
      throw failure();
    }
    return true;
  }

  private static void tell(Harvested result, RemoteFile file, FileChoice.Verdict verdict) {
    String sentence =
        file.name()
            + (verdict == FileChoice.Verdict.FOREIGN
                ? " ("
                    + FileChoice.address(file).map(URI::getRawAuthority).orElse(file.address())
                    + ") "
                : " ")
            + verdict.cause
            + ".";
    if (verdict.isLoss()) {
      result.warnings.add((result.isPublished ? "is not whole: " : "is left out: ") + sentence);
      result.lost += result.isPublished ? 1 : 0;
    } else {
      result.lines.add("has a file that is left out: " + sentence);
    }
  }

  private void showLargeFile(long bytes) {
    if (bytes >= 20 * MEGABYTE) {
      progress.reached("MB of one file", bytes / MEGABYTE, OptionalLong.empty());
    }
  }

  /** A few files may be broken for good, and must not hold up all the others. */
  private boolean answers() {
    try {
      service.identify();
      return failuresInARow < 4 * MOST_FAILURES;
    } catch (BackendFailure e) {
      return false;
    }
  }

  private BackendFailure failure() {
    Harvested last =
        items.stream()
            .filter(own -> own.lost > 0)
            .reduce((earlier, later) -> later)
            .orElse(items.get(items.size() - 1));
    return new BackendFailure(
        "its files cannot be downloaded: "
            + last.item.pid()
            + " "
            + String.join(" ", last.warnings));
  }
}
