package org.fcsgateway.tests.sru;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.StandIn;
import org.z3950.zing.cql.CQLAndNode;
import org.z3950.zing.cql.CQLBooleanNode;
import org.z3950.zing.cql.CQLNode;
import org.z3950.zing.cql.CQLOrNode;
import org.z3950.zing.cql.CQLParseException;
import org.z3950.zing.cql.CQLParser;
import org.z3950.zing.cql.CQLTermNode;

/**
 * Searches sentences as Meresco is described to: CQL 1.1, misspelt diagnostics, refused pages and a
 * depth limit.
 */
public record MerescoStandIn(List<String> sentences, int largestPage, int depth)
    implements StandIn.Behaviour {
  private static final String NO_RECORDS = "<numberOfRecords>0</numberOfRecords>";

  private static String creator(int number) {
    return number % 3 == 0 ? "Bol, J" : "Dou, G";
  }

  @Override
  public void answer(StandIn.Request request) throws IOException {
    int start = Integer.parseInt(request.get("startRecord", "1"));
    int size = Integer.parseInt(request.get("maximumRecords", "10"));
    if (size > largestPage || start - 1L + size > depth) {
      request.xml(Responses.diagnostic(NO_RECORDS, "info://srw/diagnostics/1/6"));
      return;
    }
    try {
      CQLNode query = new CQLParser().parse(request.get("query"));
      List<Integer> found =
          new ArrayList<>(
              IntStream.range(0, sentences.size()).filter(i -> holds(query, i)).boxed().toList());
      if (request.get("sortKeys").equals("sort.dc.date,,0")) {
        Collections.reverse(found);
      }
      request.xml(
          Responses.around(
              "<numberOfRecords>"
                  + found.size()
                  + "</numberOfRecords>"
                  + found.stream()
                      .skip(start - 1)
                      .limit(size)
                      .map(i -> record(i, request))
                      .collect(joining("", "<records>", "</records>"))
                  + drilldown(found, request)));
    } catch (CQLParseException e) {
      request.xml(Responses.diagnostic(NO_RECORDS, "info://srw/diagnostics/1/48"));
    }
  }

  private boolean holds(CQLNode node, int number) {
    if (node instanceof CQLBooleanNode both) {
      return both instanceof CQLOrNode
          ? holds(both.left, number) || holds(both.right, number)
          : holds(both.left, number) && holds(both.right, number) == both instanceof CQLAndNode;
    }
    CQLTermNode term = (CQLTermNode) node;
    if (term.getRelation().getBase().equals("exact")) {
      return term.getQualifier().equals("drilldown.dc.creator")
          && term.getTerm().equals(creator(number));
    }
    return (" " + sentences.get(number) + " ")
        .toLowerCase(Locale.ROOT)
        .contains((" " + term.getTerm() + " ").replace("* ", "").toLowerCase(Locale.ROOT));
  }

  private String record(int number, StandIn.Request request) {
    String extra =
        request.get("x-recordSchema").equals("meta")
            ? "<extraRecordData><record><recordSchema>meta</recordSchema><recordData><meta xmlns='urn:meta'>harvest "
                + number
                + "</meta></recordData></record></extraRecordData>"
            : "";
    return "<record><recordSchema>rdf</recordSchema><recordData><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://purl.org/dc/terms/'>"
        + "<rdf:Description rdf:about='https://example.org/"
        + number
        + "'><title>"
        + sentences.get(number)
        + "</title></rdf:Description></rdf:RDF></recordData>"
        + extra
        + "</record>";
  }

  private static String drilldown(List<Integer> found, StandIn.Request request) {
    return !request.get("x-term-drilldown").startsWith("dc.creator:")
        ? ""
        : found.stream()
            .collect(Collectors.groupingBy(MerescoStandIn::creator, Collectors.counting()))
            .entrySet()
            .stream()
            .map(entry -> "<item count='" + entry.getValue() + "'>" + entry.getKey() + "</item>")
            .collect(
                joining(
                    "",
                    "<extraResponseData><drilldown><term-drilldown><navigator name='dc.creator'>",
                    "</navigator></term-drilldown></drilldown></extraResponseData>"));
  }
}
