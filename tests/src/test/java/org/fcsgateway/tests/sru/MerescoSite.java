package org.fcsgateway.tests.sru;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
 * A Meresco site with settings of its own. It has 120 records about rivers: the last 30 are by
 * Zeeman, and each of the others has its own creator. It takes any name for a field, reads no POST,
 * and names its records under SRU 1.2 only.
 *
 * @param longestFacet a longer one is refused
 */
record MerescoSite(String wholePrefix, String sortPrefix, boolean listsByCount, int longestFacet)
    implements StandIn.Behaviour {
  private static String creator(int number) {
    return number < 90 ? "Bakker " + (100 + number) : "Zeeman";
  }

  @Override
  public void answer(StandIn.Request request) throws IOException {
    if (!request.body().isEmpty() || request.get("query").isEmpty()) {
      request.xml("<explainResponse/>");
      return;
    }
    String[] facet = request.get("x-term-drilldown", ":0").split(":");
    if (Integer.parseInt(facet[1]) > longestFacet) {
      refuse(request, 6);
      return;
    }
    try {
      CQLNode query = new CQLParser().parse(request.get("query"));
      List<Integer> found =
          new ArrayList<>(IntStream.range(0, 120).filter(i -> holds(query, i)).boxed().toList());
      if (request.get("sortKeys").equals(sortPrefix + "dc.date,,0")) {
        Collections.reverse(found);
      }
      request.xml(
          Responses.around(
              "<numberOfRecords>"
                  + found.size()
                  + "</numberOfRecords>"
                  + found.stream()
                      .skip(Integer.parseInt(request.get("startRecord")) - 1)
                      .limit(Integer.parseInt(request.get("maximumRecords")))
                      .map(
                          i ->
                              "<record>"
                                  + (request.get("version").equals("1.2")
                                      ? "<recordIdentifier>r" + i + "</recordIdentifier>"
                                      : "")
                                  + "<recordData><dc><title>"
                                  + title(i)
                                  + "</title></dc></recordData></record>")
                      .collect(joining("", "<records>", "</records>"))
                  + (facet[0].equals("dc.creator")
                      ? creators(found, Integer.parseInt(facet[1]))
                      : "")));
    } catch (CQLParseException e) {
      refuse(request, 48);
    }
  }

  private static void refuse(StandIn.Request request, int number) throws IOException {
    request.xml(
        Responses.diagnostic(
            "<numberOfRecords>0</numberOfRecords>", "info://srw/diagnostics/1/" + number));
  }

  private static String title(int number) {
    return "the river n" + number + (number >= 85 ? " delta" : "");
  }

  private boolean holds(CQLNode node, int number) {
    if (node instanceof CQLBooleanNode both) {
      return both instanceof CQLOrNode
          ? holds(both.left, number) || holds(both.right, number)
          : holds(both.left, number) && holds(both.right, number) == both instanceof CQLAndNode;
    }
    CQLTermNode term = (CQLTermNode) node;
    return term.getRelation().getBase().equals("exact")
        ? term.getQualifier().equals(wholePrefix + "dc.creator")
            && term.getTerm().equals(creator(number))
        : List.of(title(number).split(" ")).contains(term.getTerm());
  }

  private String creators(List<Integer> found, int length) {
    Map<String, Long> counts = new TreeMap<>();
    found.forEach(i -> counts.merge(creator(i), 1L, Long::sum));
    return counts.entrySet().stream()
        .sorted(Comparator.comparing(entry -> listsByCount ? -entry.getValue() : 0))
        .limit(length)
        .map(entry -> "<item count='" + entry.getValue() + "'>" + entry.getKey() + "</item>")
        .collect(
            joining(
                "",
                "<extraResponseData><drilldown><term-drilldown><navigator name='dc.creator'>",
                "</navigator></term-drilldown></drilldown></extraResponseData>"));
  }
}
