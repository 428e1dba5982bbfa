package org.fcsgateway.adapters.documents.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.passages.ReadOptions;
import org.fcsgateway.core.backend.TextRules;

/**
 * Some files, and all that the settings say of reading them.
 *
 * @param tables those that describe the texts; none if they are to be found among the files
 * @param cells how the cells of tables are stored
 * @param missing the values that stand for none
 * @param memory where what is known of the files is kept
 * @param identity differs for any settings that would read them otherwise
 */
public record FileCollection(
    FileTree.Selection selection,
    Optional<FileKind> kind,
    List<Path> tables,
    ReadOptions options,
    TextRules cells,
    Set<String> missing,
    Path memory,
    String identity) {
  /** Stands for a text of any length. */
  public static String digest(Object value) {
    return UUID.nameUUIDFromBytes(value.toString().getBytes(UTF_8)).toString();
  }
}
