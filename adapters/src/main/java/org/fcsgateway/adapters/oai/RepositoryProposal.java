package org.fcsgateway.adapters.oai;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.http.client.Clients;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;
import org.slf4j.LoggerFactory;

/**
 * The settings that {@code init} proposes for a repository. It downloads no file.
 *
 * @param item the key of the one item whose address was given
 */
record RepositoryProposal(Lead lead, OaiService service, String name, Optional<String> item) {
  /** Where DSpace has OAI-PMH below its own address: from version 7, and before. */
  private static final List<String> USUAL_PATHS = List.of("server/oai/request", "oai/request");

  private static final int MOST_ITEMS = 5000;
  private static final Pattern TOOL =
      Pattern.compile("(?i).*(tool|service|software|model|languageDescription).*");
  private static final Pattern PACKED = Pattern.compile("zip|tar|tgz|gz|bz2|xz|7z|rar");

  /** Takes the address of OAI-PMH, of a site that has it in a usual place, or of an item there. */
  static Optional<RepositoryProposal> at(Lead lead, Http http, URI address) {
    String given = address.toString();
    String plain = given.replaceFirst("(?i)\\?(.*&)?verb=.*", "");
    Optional<String> item =
        RepositoryItem.handle(given)
            .filter(any -> given.contains("/handle/"))
            .map(RepositoryItem::key);
    String site =
        plain.replaceFirst(
            "(/(xmlui|jspui))?(/(handle/.*|(items|collections|communities)/[-0-9a-f]{36}.*|home|server(/api)?|oai))?/*$",
            "");
    List<String> tried = new ArrayList<>(item.isPresent() ? List.of() : List.of(plain));
    if (!plain.contains("?")) {
      USUAL_PATHS.forEach(path -> tried.add(site + "/" + path));
    } else if (!plain.matches("(?i)[^?]*oai.*")) {
      return Optional.empty(); // One search in some API.
    }
    for (String url : tried) {
      try {
        String name = new OaiService(http, URI.create(url), lead.deadline()).identify();
        OaiService service =
            new OaiService(http, URI.create(url), Deadline.expiringIn(Duration.ofMinutes(30)));
        if (url.equals(plain) || service.prefixForFiles().isPresent()) {
          return Optional.of(new RepositoryProposal(lead, service, name, item));
        }
      } catch (BackendFailure e) {
        LoggerFactory.getLogger(RepositoryProposal.class)
            .debug("There is no OAI-PMH at {}", url, e);
      }
    }
    return Optional.empty();
  }

  Draft write() {
    try {
      Optional<String> prefix = service.prefixForFiles();
      if (prefix.isEmpty()) {
        throw new Lead.Unfit(
            "It is a repository, but has none of the formats that list files: xoai, CMDI and ore. Download the files, and run init on their folder.");
      }
      return write(new ItemList(service, prefix, (what, done, total) -> {}), service.sets());
    } catch (BackendFailure e) {
      throw new Lead.Unfit(
          "It is a repository, but cannot be listed: " + BackendFailure.describe(e));
    }
  }

  private Draft write(ItemList list, Map<String, String> sets) {
    Optional<String> set = chosenSet(sets);
    Draft draft = new Draft().titled(name).set(OaiKeys.URL, service.url().toString());
    if (set.isEmpty() && item.isPresent()) {
      list.addItems(Set.of(item.get()));
    } else if (!list.addSet(set.orElse(OaiKeys.ALL_SETS), MOST_ITEMS)) {
      draft.note(
          "The repository has more items than these. Take one of its sets with --choose, or name some in \"sets\".");
    }
    List<RepositoryItem> items = list.described();
    if (items.isEmpty()) {
      throw new Lead.Unfit(
          "It is a repository, but lists no item"
              + item.map(key -> " or collection " + key).orElse("")
              + ".");
    }
    FileChoice files = choice(items, draft);
    List<Draft.Line> lines = items.stream().flatMap(own -> line(own, files).stream()).toList();
    long chosen = lines.stream().filter(Draft.Line::isChosen).count();
    if (chosen == 0) {
      throw new Lead.Unfit(
          "None of its "
              + items.size()
              + " items has both an open licence and files that may hold text. docs/repositories.md says how to publish others."
              + lines.stream()
                  .limit(20)
                  .map(line -> "\n  " + line.value() + ": " + line.comment())
                  .collect(joining()));
    }
    return draft
        .set(OaiKeys.ITEMS, lines)
        .note(
            String.format(
                Locale.ROOT,
                "Of %,d items, %,d have files that may hold text, and %,d of those are chosen. Delete the line of each that is not to be published.",
                items.size(),
                lines.size(),
                chosen))
        .note(
            "To publish one that is not openly licensed, write {handle: …, restriction: authOnly} or {handle: …, open: true}.")
        .note(
            "With \"sets\", new items are published by themselves. docs/repositories.md has further settings.")
        .saw(
            "Sets",
            sets.entrySet().stream()
                .map(own -> own.getKey() + " (" + own.getValue() + ")")
                .toList());
  }

  /** By {@code --choose}, or by the address of its collection or community. */
  private Optional<String> chosenSet(Map<String, String> sets) {
    if (lead.choice().isPresent()) {
      return sets.keySet().stream()
          .filter(spec -> lead.choice().get().equalsIgnoreCase(sets.get(spec)))
          .findFirst()
          .or(
              () ->
                  Optional.of(lead.choose(List.copyOf(sets.keySet()), spec -> spec, "set").get(0)));
    }
    return item.flatMap(
        handle ->
            Stream.of("col_", "com_")
                .map(kind -> kind + handle.replace('/', '_'))
                .filter(sets::containsKey)
                .findFirst());
  }

  /** DSpace 7 may have all its files on the host of its pages. Any other host is only named. */
  private FileChoice choice(List<RepositoryItem> items, Draft draft) {
    FileChoice own =
        new FileChoice(
            lead.section(OaiKeys.OWN, Map.of(OaiKeys.URL.name(), service.url().toString())));
    List<RemoteFile> files = items.stream().flatMap(one -> one.files().stream()).toList();
    List<String> hosts =
        files.stream()
            .filter(file -> own.on(file) == FileChoice.Verdict.FOREIGN)
            .flatMap(file -> FileChoice.address(file).stream())
            .map(Addresses::host)
            .distinct()
            .toList();
    if (hosts.size() != 1
        || files.stream().anyMatch(file -> own.on(file) == FileChoice.Verdict.WANTED)) {
      draft.saw(
          "Other hosts with files, which are only downloaded from if you name them in \"hosts\"",
          hosts);
      return own;
    }
    draft
        .set(OaiKeys.HOSTS, hosts)
        .note("All its files lie on " + hosts.get(0) + ". Check that this is a host of yours.");
    return new FileChoice(
        lead.section(
            OaiKeys.OWN,
            Map.of(
                OaiKeys.URL.name(),
                service.url().toString(),
                Clients.ALLOW_REDIRECTS.name(),
                hosts.get(0))));
  }

  /** Nothing for an item without a file that may hold text. */
  private static Optional<Draft.Line> line(RepositoryItem item, FileChoice choice) {
    List<RemoteFile> files =
        item.files().stream()
            .filter(file -> choice.on(file).mayBeText())
            .filter(file -> !FileNames.stem(file.name()).matches("(?i)0*_?read_?me|licen[cs]e"))
            .toList();
    if (files.isEmpty()) {
      return Optional.empty();
    }
    List<String> rights = item.description().rights();
    boolean isTool =
        item.description().types().stream().anyMatch(TOOL.asMatchPredicate())
            && files.stream()
                .allMatch(file -> PACKED.matcher(FileNames.extension(file.name())).matches());
    String obstacle =
        !Licences.areOpen(rights)
            ? "not openly licensed"
            : isTool
                ? "seems to be a tool or model"
                : files.stream().noneMatch(file -> choice.on(file) == FileChoice.Verdict.WANTED)
                    ? "its text " + choice.on(files.get(0)).cause
                    : "";
    long size = files.stream().mapToLong(RemoteFile::size).sum();
    String comment =
        Stream.of(
                Characters.shortened(item.title(), 60),
                files.size()
                    + (files.size() == 1 ? " file, " : " files, ")
                    + (size == 0
                        ? "size unknown"
                        : size < 1 << 20
                            ? (size + 1023) / 1024 + " KB"
                            : String.format(Locale.ROOT, "%,.1f MB", size / 1048576.0)),
                Licences.named(Licences.weightiestFirst(rights).stream().limit(1).toList()),
                obstacle)
            .filter(part -> !part.isEmpty())
            .collect(joining("; "));
    return Optional.of(new Draft.Line(item.pid(), comment, obstacle.isEmpty()));
  }
}
