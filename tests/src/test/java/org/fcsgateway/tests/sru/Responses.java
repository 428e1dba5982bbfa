package org.fcsgateway.tests.sru;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** What stand-ins for SRU services answer. */
public final class Responses {
  private Responses() {}

  public static String of(long count, List<String> records) {
    return around(
        "<numberOfRecords>"
            + count
            + "</numberOfRecords>"
            + records.stream()
                .map(record -> "<record><recordData>" + record + "</recordData></record>")
                .collect(joining("", "<records>", "</records>")));
  }

  public static String diagnostic(String before, String uri) {
    return around(
        before + "<diagnostics><diagnostic><uri>" + uri + "</uri></diagnostic></diagnostics>");
  }

  public static String around(String content) {
    return "<searchRetrieveResponse xmlns='http://www.loc.gov/zing/srw/'><version>1.1</version>"
        + content
        + "</searchRetrieveResponse>";
  }
}
