package org.fcsgateway.blacklab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import nl.inl.blacklab.resultproperty.HitPropertyHitText;
import nl.inl.blacklab.search.BlackLab;
import nl.inl.blacklab.search.indexmetadata.Annotation;
import nl.inl.blacklab.search.indexmetadata.MatchSensitivity;
import nl.inl.blacklab.search.results.ContextSize;
import nl.inl.blacklab.search.results.Hits;

/**
 * BlackLab's engine without any server, for the benchmark. It indexes a folder, and then answers
 * each query on its input with the number of hits, having read ten with their contexts. After the
 * word "group" or "collocations", it counts those instead.
 */
public final class BareEngine {
  private BareEngine() {}

  /** Takes the folder that is named after its format, and the folder of the texts. */
  public static void main(String[] arguments) throws Exception {
    File index = new File(arguments[0], "index");
    IndexedCorpus corpus =
        index.exists()
            ? new IndexedCorpus("", BlackLab.open(index))
            : IndexedCorpus.of(new File(arguments[0]), new File(arguments[1]), "*");
    Annotation word = corpus.index().mainAnnotatedField().mainAnnotation();
    System.out.println("= " + corpus.index().metadata().tokenCount());
    BufferedReader queries = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String query = queries.readLine(); query != null; query = queries.readLine()) {
      Hits hits = corpus.find(query.replaceFirst("^(group|collocations) ", ""), null);
      long count;
      if (query.startsWith("group ")) {
        count =
            hits.group(new HitPropertyHitText(corpus.index(), word, MatchSensitivity.SENSITIVE), 0)
                .sumOfGroupSizes();
      } else if (query.startsWith("collocations ")) {
        boolean hasRows =
            hits.collocations(word, ContextSize.get(5, 100), MatchSensitivity.SENSITIVE, true)
                    .size()
                > 0;
        count = hasRows ? hits.size() : 0;
      } else {
        count = hits.size();
        hits.window(0, 10).kwics(ContextSize.get(5, 100));
      }
      System.out.println("= " + count);
    }
    Runtime.getRuntime().halt(0);
  }
}
