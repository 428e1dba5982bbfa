package org.fcsgateway.adapters.documents.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * A file in a folder. It may be an archive of many.
 *
 * @param stamp differs after any change, also one that keeps its size and its time
 */
public record LocalFile(String name, Path path, long size, String stamp) {
  static LocalFile of(String name, Path path) throws IOException {
    boolean isUnix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    Map<String, Object> state =
        new TreeMap<>(
            Files.readAttributes(
                path, isUnix ? "unix:size,lastModifiedTime,ctime" : "size,lastModifiedTime"));
    return new LocalFile(
        name, path, (Long) requireNonNull(state.get("size")), state.values().toString());
  }
}
