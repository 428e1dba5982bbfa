package org.fcsgateway.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.util.FileUtil;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;

/** BlackLab in a JVM of its own, with the heap and the threads that it takes by itself. */
final class BlackLabEngine implements AutoCloseable {
  /** BlackLab's own format for CoNLL-U indexes eleven annotations, and the gateway three. */
  private static final String THREE_COLUMNS =
      """
      fileType: conll-u
      annotatedFields:
        contents:
          annotations:
          - {name: word, valuePath: 2, sensitivity: sensitive_insensitive}
          - {name: lemma, valuePath: 3, sensitivity: sensitive_insensitive}
          - {name: pos, valuePath: 4}
      """;

  private final Process process;
  private final BufferedReader out;
  final double seconds;

  /** Builds its index anew, so that the time for that is known. */
  static BlackLabEngine indexing(String format, Path texts, long tokens) throws IOException {
    FileUtil.removeDir(Benchmark.WORK.resolve("files-blacklab/" + format).toFile());
    return new BlackLabEngine(format, texts, tokens);
  }

  /** Takes the index of an earlier run, if there is one. */
  BlackLabEngine(String format, Path texts, long tokens) throws IOException {
    Path module = Needs.engine("blacklab");
    Path folder = Benchmark.WORK.resolve("files-blacklab/" + format);
    TestGateway.write(folder.resolve("three-columns.blf.yaml"), THREE_COLUMNS);
    long start = System.nanoTime();
    process =
        Programs.command(
                folder,
                Programs.JAVA,
                "-cp",
                module.resolve("test-classes")
                    + ":"
                    + Files.readString(module.resolve("classpath")),
                "org.fcsgateway.blacklab.BareEngine",
                folder,
                texts)
            .redirectError(folder.resolve("log").toFile())
            .start();
    out = process.inputReader();
    long indexed = answer();
    seconds = (System.nanoTime() - start) / 1e9;
    Benchmark.require(indexed == tokens, "BlackLab has " + indexed + " tokens of " + tokens);
  }

  private long answer() {
    return Long.parseLong(
        out.lines().filter(line -> line.startsWith("= ")).findFirst().orElseThrow().substring(2));
  }

  long ask(String query) throws IOException {
    process.outputWriter().append(query).append('\n').flush();
    return answer();
  }

  @Override
  public void close() {
    Programs.end(process);
  }
}
