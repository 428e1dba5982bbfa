package org.fcsgateway.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Inputs for the fuzz targets as plain tests. Each is also written out as a seed for tests/fuzz.
 */
@Slow
class TargetsTest {
  private static final Map<String, List<String>> INPUTS =
      Map.of(
          "request",
          List.of(
              "operation=searchRetrieve&version=1.2&query=cat&x-fcs-context=urn:fcs-gateway:demo:eng&recordPacking=string&stylesheet=a.xsl",
              "query=cat&sortKeys=dc.type,,0&x-term-drilldown=dc.type:3&x-fcs-dataviews=adv&x-aggregation-context={\"a\":[\"b\"]}",
              "operation=scan&scanClause=fcs.resource=root&x-cmd-resource-info=true",
              "scanClause=dc.type==/ignoreCase \"a\"&responsePosition=2&maximumTerms=3"),
          "soap",
          List.of(
              "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Header><a s:mustUnderstand='0'/></s:Header><s:Body><searchRetrieveRequest xmlns='http://www.loc.gov/zing/srw/'><query>c&#97;t</query><extraRequestData><fcs-context><a>b</a></fcs-context></extraRequestData></searchRetrieveRequest></s:Body></s:Envelope>",
              "<?xml version='1.0' encoding='ISO-8859-1'?><Envelope xmlns='http://www.w3.org/2003/05/soap-envelope'><Body><scanRequest xmlns='http://docs.oasis-open.org/ns/search-ws/scan'><scanClause><![CDATA[lemma=a]]></scanClause></scanRequest></Body></Envelope>",
              "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"),
          "searchTerms",
          List.of("\"\" “black cat” ‘the dog’s’ 5\" c*t \\ ^ AND ("),
          "cql",
          List.of(
              "> dc = \"info:srw/cql-context-set/1/dc-v1.1\" (c?t* or \"a \\\" b\") not dc.type any \"x y\" sortBy dc.type/sort.descending",
              "cat prox/distance<=3/unit=word/ordered the"),
          "fcsQl",
          List.of(
              "[pos=\"ADJ\" & !(lemma!='a|b')]{1,2} (\"c[^a-c\\\\d]t.*\"/cd | []?)+ '\\u00e4{2,3}\\\\p{Lu}' within s"),
          "soif",
          List.of(
              "@SQResults{ url\nNumDocSOIFs{1}:\t1\nScoreRange{3}: 0 1\n}\n@SQRDocument{\nRawScore{9}: 0.5\n}\n",
              "@SContentSummary{\nStemming{1}: F\nStopWords{1}: T\nDocFreq{5}: \"a\" 1\n}"),
          "cqpOutput",
          List.of("1\n3\t3\t2\t4\n3\ta b c\n", "p-Att\tword\ns-Att\ts\t-V\nCharset: utf8\n"));

  @ParameterizedTest
  @ValueSource(strings = {"request", "soap", "searchTerms", "cql", "fcsQl", "soif", "cqpOutput"})
  void eachStartOfAnInputGivesAResultOrADiagnostic(String target) throws IOException {
    for (String input : INPUTS.get(target)) {
      for (int end = 0; end <= input.length(); end++) {
        Targets.run(target, input.substring(0, end).getBytes(UTF_8));
      }
      TestGateway.write(
          Needs.ROOT.resolve("tests/target/fuzz/" + target + "/seed" + input.hashCode()), input);
    }
  }
}
