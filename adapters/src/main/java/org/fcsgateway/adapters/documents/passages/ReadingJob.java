package org.fcsgateway.adapters.documents.passages;

import com.github.benmanes.caffeine.cache.Cache;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.documents.input.FileText;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.input.InputFile;

/**
 * One file to be read.
 *
 * @param companion the file that describes it: the root of its TEI corpus, or its registry
 * @param companions keeps what readers have made of those, for the next file
 */
public record ReadingJob(
    InputFile file,
    ReadOptions options,
    FileTree tree,
    Optional<String> companion,
    Cache<String, Optional<Object>> companions,
    PassageSink sink) {
  /** Makes something of a companion. */
  public interface Study<T> {
    T of(ReadingJob job) throws IOException;
  }

  /** The file's characters. */
  public FileText text() {
    return text(Optional.empty());
  }

  /** The same, given what a registry says of them. */
  public FileText text(Optional<Charset> declared) {
    return new FileText(
        file,
        options.encoding().or(() -> declared),
        () ->
            sink.doubt(
                "not UTF-8, so read as Windows-1252. If accents are wrong, name the \"encoding\""));
  }

  /** The same job for a file that this one includes. */
  public ReadingJob on(InputFile other) {
    return new ReadingJob(other, options, tree, companion, companions, sink);
  }

  /** The same job, with another taker. */
  public ReadingJob into(PassageSink other) {
    return new ReadingJob(file, options, tree, companion, companions, other);
  }

  /** Nothing if there is no companion, or that cannot be read, which its own reading tells. */
  public <T> Optional<T> fromCompanion(Class<T> type, Study<T> study) {
    return companion
        .flatMap(name -> companions.get(name, absent -> studied(name, study)))
        .filter(type::isInstance)
        .map(type::cast);
  }

  private Optional<Object> studied(String name, Study<?> study) {
    List<Object> made = new ArrayList<>();
    try {
      tree.open(
          name,
          other ->
              made.add(
                  study.of(
                      new ReadingJob(
                          other, options, tree, Optional.empty(), companions, PassageSink.NONE))));
      return made.stream().findFirst();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
