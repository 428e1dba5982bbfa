package org.fcsgateway.adapters.starts;

import java.net.URI;
import java.util.List;

/** Lets the fuzzer reach the reading of SOIF. */
public final class SoifTarget {
  private SoifTarget() {}

  public static void read(String text) {
    List<Soif> objects = SoifReader.read(text);
    Soif first = objects.get(0);
    Source source = Source.of("A", URI.create("http://localhost"), first, Summary.of(first, first));
    new Call(source, "(any \"a\")", "(any \"a\")").read(objects);
  }
}
