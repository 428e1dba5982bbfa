package org.fcsgateway.blacklab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import nl.inl.blacklab.search.results.ContextSize;
import nl.inl.blacklab.search.results.Hits;

/**
 * BlackLab's engine without any server, for the benchmark. It indexes a folder, and then answers
 * each query on its input with the number of hits, having read ten with their contexts.
 */
public final class BareEngine {
  private BareEngine() {}

  /** Takes the folder that is named after its format, and the folder of the texts. */
  public static void main(String[] arguments) throws Exception {
    IndexedCorpus corpus = IndexedCorpus.of(new File(arguments[0]), new File(arguments[1]), "*");
    System.out.println("= " + corpus.index().metadata().tokenCount());
    BufferedReader queries = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String query = queries.readLine(); query != null; query = queries.readLine()) {
      Hits hits = corpus.find(query, null);
      long count = hits.size();
      hits.window(0, 10).kwics(ContextSize.get(5, 100));
      System.out.println("= " + count);
    }
    Runtime.getRuntime().halt(0);
  }
}
