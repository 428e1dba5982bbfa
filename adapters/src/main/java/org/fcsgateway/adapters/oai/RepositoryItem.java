package org.fcsgateway.adapters.oai;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.text.Urls;

/**
 * What a repository says of one of its items.
 *
 * @param identifier that of OAI-PMH
 * @param pid its handle, or else another PID, or else that identifier
 * @param key the one spelling of that
 */
record RepositoryItem(
    String identifier,
    String datestamp,
    String pid,
    String key,
    ItemDescription description,
    List<RemoteFile> files) {
  /** The field of each record that holds its item's key. */
  static final String FIELD = "item";

  static final String LANDING_PAGE = "landing-page";

  private static final String HANDLE = "hdl:";
  private static final Pattern IN_ADDRESS =
      Pattern.compile("(?i)https?://[^?#]*/handle/([0-9][0-9.]*/[^?#]+?)/?([?#].*)?");
  private static final Pattern IN_IDENTIFIER =
      Pattern.compile("oai:[^:]*(?::[0-9]+)?:((?!10\\.)[0-9][0-9.]*/\\S+)");

  RepositoryItem(
      String identifier,
      String datestamp,
      String pid,
      ItemDescription description,
      List<RemoteFile> files) {
    this(identifier, datestamp, pid, key(pid), description, files);
  }

  /** One spelling for all forms of a PID. A handle has no scheme, and its case does not count. */
  static String key(String pid) {
    return handle(pid)
        .orElse(pid)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^(https?://(dx\\.)?doi\\.org/|doi:)?(?=10\\.[0-9]+/)", "doi:");
  }

  /** Those of its further PIDs and addresses. */
  Stream<String> otherKeys() {
    return Stream.concat(Stream.of(identifier), description.addresses().stream())
        .map(RepositoryItem::key)
        .filter(other -> !other.equals(key()));
  }

  /** The handle in a PID, in an item's address, or in an identifier as DSpace makes them. */
  static Optional<String> handle(String text) {
    String identity = Resource.identity(text);
    return identity.startsWith(HANDLE)
        ? Optional.of(identity.substring(HANDLE.length()))
        : Stream.of(IN_ADDRESS, IN_IDENTIFIER)
            .map(form -> form.matcher(text))
            .filter(Matcher::matches)
            .map(found -> found.group(1))
            .findFirst();
  }

  /** The first handle among some names, or else the first DOI or URN, or else the identifier. */
  static String pidAmong(List<String> names, String identifier) {
    return Stream.concat(Stream.of(identifier), names.stream())
        .flatMap(name -> handle(name).stream())
        .map(HANDLE::concat)
        .findFirst()
        .or(
            () ->
                names.stream()
                    .filter(
                        name -> name.matches("(?i)(doi:|urn:nbn:|https?://(dx\\.)?doi\\.org/)\\S+"))
                    .findFirst())
        .map(Urls::mend)
        .orElseGet(() -> Urls.mend(identifier))
        .replace(",", "%2C");
  }

  /** The address of its PID, or else any that it has. */
  Optional<String> landingPage() {
    List<String> addresses =
        description.addresses().stream()
            .filter(address -> address.matches("(?i)https?://\\S+"))
            .toList();
    return addresses.stream()
        .filter(address -> key(address).equals(key()))
        .findFirst()
        .or(() -> handle(pid).map("https://hdl.handle.net/"::concat))
        .or(() -> addresses.stream().findFirst());
  }

  /** With what another record of it says, wherever its own says nothing. */
  RepositoryItem completedBy(RepositoryItem other) {
    ItemDescription both = description.or(other.description);
    return new RepositoryItem(
        identifier, datestamp, pidAmong(both.addresses(), identifier), both, files);
  }

  String title() {
    return description.titles().getOrDefault("en", pid);
  }
}
