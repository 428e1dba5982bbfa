package org.fcsgateway.adapters.documents.backend;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.core.backend.Division;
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
        && (folders == null || folders.stream().anyMatch(name -> Filter.isBelow(file, name)));
  }

  /** It may be written with its final slash. */
  static String folder(String written) {
    return written.endsWith("/") ? written.substring(0, written.length() - 1) : written;
  }

  /** The filters of the resources that a {@code for-each} makes of the folders above a file. */
  static Stream<Filter> foldersOf(String file, Division division) {
    int above =
        division.within().values().getOrDefault(Metadata.FOLDER, List.of()).stream()
            .filter(name -> Filter.isBelow(file, name))
            .mapToInt(name -> folder(name).split("/", -1).length)
            .min()
            .orElse(0);
    List<String> folders = FileNames.foldersOf(file);
    int depth =
        Math.min(
            folders.size(), above + Collections.frequency(division.dividers(), Metadata.FOLDER));
    return folders.subList(folders.size() - depth, folders.size() - Math.min(depth, above)).stream()
        .filter(any -> mayTake(division.within(), file))
        .map(name -> new Filter(Map.of(Metadata.FOLDER, List.of(name)), List.of()));
  }
}
