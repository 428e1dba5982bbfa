package org.fcsgateway.adapters.oai;

import java.util.Locale;
import java.util.Map;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.core.text.Urls;

/**
 * One file of an item, as the repository lists it.
 *
 * @param size 0 if that is not known
 * @param checksum in hexadecimal digits; empty if there is none that can be checked
 */
record RemoteFile(
    String name, String address, String type, long size, String algorithm, String checksum) {
  private static final Map<Integer, String> ALGORITHMS =
      Map.of(32, "MD5", 40, "SHA-1", 64, "SHA-256", 128, "SHA-512");

  /** A checksum's length tells its algorithm more surely than a repository's word does. */
  static RemoteFile of(String name, String address, String type, String size, String checksum) {
    String digits = checksum.toLowerCase(Locale.ROOT);
    String algorithm =
        digits.matches("[0-9a-f]+") ? ALGORITHMS.getOrDefault(digits.length(), "") : "";
    return new RemoteFile(
        name.isBlank() ? lastSegment(address) : name,
        address,
        type.toLowerCase(Locale.ROOT),
        size.matches("[0-9]{1,18}") ? Long.parseLong(size) : 0,
        algorithm,
        algorithm.isEmpty() ? "" : digits);
  }

  private static String lastSegment(String address) {
    String segment = Urls.mend(address).replaceFirst("/*([?#].*)?$", "").replaceFirst(".*/", "");
    return Urls.decode(segment);
  }

  boolean isVerifiable() {
    return size > 0 || !checksum.isEmpty();
  }

  boolean isHtml() {
    return type.contains("html") || FileNames.extension(name).matches("x?html?");
  }

  /** Differs whenever its content may. Without a checksum, any change of its item counts. */
  String version(RepositoryItem item) {
    return checksum.isEmpty()
        ? String.join(" ", address, String.valueOf(size), item.datestamp())
        : checksum;
  }
}
