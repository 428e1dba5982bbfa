package org.fcsgateway.tests.sru;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.QueryReader;
import org.z3950.zing.cql.CQLAndNode;
import org.z3950.zing.cql.CQLBooleanNode;
import org.z3950.zing.cql.CQLNode;
import org.z3950.zing.cql.CQLOrNode;
import org.z3950.zing.cql.CQLParser;
import org.z3950.zing.cql.CQLTermNode;

/** cql-java of 2004 is the authority on what a service of SRU 1.1 understands. */
class CqlWriterTest {
  private static final List<String> PIECES =
      List.of(
          "cat", "and", "NOT", "prox", "exact", "sortBy", " ", "\n", "\\\"", "\\\\", "\\*", "\\?",
          "\\^", "*", "?", "(", ")", "/", "=", "<>", "'", "ä", "猫", "😀", "0", "1e3", "n", "t",
          "//", "#");

  private static String query(Random random, int depth) {
    if (depth > 0 && random.nextInt(3) > 0) {
      return "("
          + query(random, depth - 1)
          + List.of(" and ", " OR ", " not ").get(random.nextInt(3))
          + query(random, depth - 1)
          + ")";
    }
    String term =
        Stream.generate(() -> PIECES.get(random.nextInt(PIECES.size())))
            .limit(1 + random.nextInt(5))
            .collect(joining());
    return List.of(
                "",
                "dc.title = ",
                "dc.title == ",
                "title adj ",
                "title any ",
                "title all ",
                "cql.serverChoice exact ")
            .get(random.nextInt(7))
        + '"'
        + (term.isBlank() ? "a" : term)
        + '"';
  }

  private static String meaning(Query query) {
    if (query instanceof Query.Combination all) {
      return all.operands().stream()
          .map(CqlWriterTest::meaning)
          .reduce((left, right) -> "(" + left + " " + all.operator() + " " + right + ")")
          .orElseThrow();
    }
    Query.Clause clause = (Query.Clause) query;
    // That parser takes a backslash away from each character, so its terms cannot tell a mask from
    // a literal.
    return requireNonNullElse(clause.field(), "")
        + (clause.whole() ? " exact " : " = ")
        + clause.term().words().stream()
            .map(word -> word.write(text -> text, "*", "?"))
            .collect(joining(" "));
  }

  private static String meaning(CQLNode node) {
    if (node instanceof CQLBooleanNode both) {
      return "("
          + meaning(both.left)
          + (both instanceof CQLAndNode ? " AND " : both instanceof CQLOrNode ? " OR " : " NOT ")
          + meaning(both.right)
          + ")";
    }
    CQLTermNode term = (CQLTermNode) node;
    return term.getQualifier().replaceFirst("(srw|cql)\\.serverChoice", "")
        + " "
        + term.getRelation().getBase().replace("scr", "=")
        + " "
        + term.getTerm();
  }

  @Property(tries = 2000, seed = "11")
  void whatIsSentParsesThereWithTheSameMeaning(@ForAll Random random) throws Exception {
    Query query = QueryReader.read(CqlParser.parse(query(random, 3)));
    String sent = CqlWriter.CQL_1_1.write(query);
    assertThat(meaning(new CQLParser().parse(sent))).as(sent).isEqualTo(meaning(query));
    assertThat(QueryReader.read(CqlParser.parse(sent)).clauses())
        .map(clause -> clause.term().words())
        .isEqualTo(query.clauses().stream().map(clause -> clause.term().words()).toList());
  }
}
