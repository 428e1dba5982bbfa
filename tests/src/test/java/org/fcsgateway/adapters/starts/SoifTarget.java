package org.fcsgateway.adapters.starts;

import java.net.URI;
import java.util.List;
import org.fcsgateway.adapters.http.HttpAnswer;

/** Lets the fuzzer reach the reading of SOIF. */
public final class SoifTarget {
  private SoifTarget() {}

  public static void read(String text) {
    List<Soif> objects = SoifReader.read(text);
    Soif first = objects.get(0);
    StartsSource source =
        StartsSource.of("A", URI.create("http://localhost"), first, Summary.of(first, first));
    new SourceQuery(source, "(any \"a\")", "(any \"a\")", List.of(), 10)
        .read(new HttpAnswer(200, text));
  }
}
