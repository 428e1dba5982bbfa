package org.fcsgateway.adapters.files;

import java.util.List;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.core.backend.Filter;

/** What a filter tells of a file by its name alone. */
final class FileFilters {
  private FileFilters() {}

  static boolean goesByName(Filter filter) {
    return filter.values().containsKey(Metadata.FILE)
        || filter.values().containsKey(Metadata.FOLDER);
  }

  static boolean mayTake(Filter filter, String file) {
    List<String> folders = filter.values().get(Metadata.FOLDER);
    return filter.values().getOrDefault(Metadata.FILE, List.of(file)).contains(file)
        && (folders == null
            || folders.stream().anyMatch(name -> file.startsWith(folder(name) + "/")));
  }

  /** It may be written with its final slash. */
  static String folder(String written) {
    return written.endsWith("/") ? written.substring(0, written.length() - 1) : written;
  }
}
