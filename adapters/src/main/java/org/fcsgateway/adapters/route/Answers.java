package org.fcsgateway.adapters.route;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.xml.Stylesheet;

/** Has the centre's stylesheet turn whatever its route gave into a total and records. */
record Answers(Stylesheet stylesheet, URI base) {
  static final String MODE = "answer";

  /** What the stylesheet has found in one answer. */
  record Found(List<Candidate> candidates, Optional<Count> total) {}

  Found read(HttpAnswer given) {
    XdmNode root =
        given.text().stripLeading().startsWith("<") ? given.xml() : JsonTree.of(given.json());
    List<XdmNode> results =
        stylesheet.apply(MODE, root).stream()
            .filter(XdmNode.class::isInstance)
            .map(XdmNode.class::cast)
            .filter(node -> node.getNodeKind() == XdmNodeKind.ELEMENT)
            .toList();
    if (results.size() != 1 || !results.get(0).getNodeName().getLocalName().equals("answer")) {
      throw given.failure(
          "the stylesheet's mode g:answer gives no <answer> for this <" + root.getNodeName() + ">");
    }
    XdmNode answer = results.get(0);
    answer
        .select(Steps.child("error"))
        .findFirst()
        .ifPresent(
            error -> {
              throw new BackendFailure("it reports an error: " + error.getStringValue());
            });
    answer
        .select(Steps.child("refusal"))
        .findFirst()
        .ifPresent(
            refusal -> {
              throw Code.CANNOT_PROCESS_QUERY.refusal(
                  null, Characters.squeeze(refusal.getStringValue()));
            });
    return new Found(
        answer.select(Steps.child("record")).map(this::candidate).toList(), total(answer, given));
  }

  private Candidate candidate(XdmNode record) {
    if (!record.select(Steps.child("text")).exists()) {
      throw new BackendFailure("the stylesheet gives a <record> without <text>");
    }
    return Records.candidate(
        record,
        record.select(Steps.child("native").then(Steps.child("*"))).findFirst().orElse(null),
        base);
  }

  /** An empty total means that the stylesheet looked for one in an answer of another form. */
  private static Optional<Count> total(XdmNode answer, HttpAnswer given) {
    Optional<String> total = Optional.ofNullable(answer.attribute("total")).map(String::strip);
    if (total.filter(number -> !number.matches("[0-9]{1,15}(\\.0+)?")).isPresent()) {
      throw given.failure(
          "the stylesheet finds the total \"" + total.get() + "\", which is no count");
    }
    return total.map(number -> Count.exact(Long.parseLong(number.replaceFirst("\\..*", ""))));
  }
}
