package org.fcsgateway.adapters.opensearch;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;

/** An answer in RSS 2.0, RSS 1.0 or Atom. Names count without their namespaces, which vary. */
record FeedAnswer(List<XdmNode> entries, Optional<Long> total, Count.Precision precision) {
  private static final Pattern ERROR_TITLE =
      Pattern.compile("(?is)((search|query|internal|server) )?error(\\s*[:\\d].*)?");
  private static final Pattern ERROR_ADDRESS = Pattern.compile("(?i)\\berrors?[#/:?]");

  static FeedAnswer read(HttpAnswer answer) {
    XdmNode root = answer.successful().xml();
    XdmNode channel =
        (root.getNodeName().getLocalName().equals("feed")
                ? Optional.of(root)
                : root.select(Steps.child("channel")).findFirst())
            .orElseThrow(
                () ->
                    answer.failure(
                        "its answer is no RSS or Atom feed but <" + root.getNodeName() + ">"));
    List<XdmNode> entries =
        Stream.of(channel, root)
            .distinct()
            .flatMap(parent -> parent.select(Steps.child("item").cat(Steps.child("entry"))))
            .toList();
    if (entries.size() == 1 && isError(entries.get(0))) {
      throw new BackendFailure(
          "it reports an error as an entry: "
              + Characters.squeeze(entries.get(0).getStringValue()));
    }
    // Some services group a number's digits.
    Optional<Long> total =
        Optional.of(text(channel, "totalResults"))
            .filter(number -> number.matches("[0-9]{1,15}|[0-9]{1,3}([,.\\h'][0-9]{3}){1,4}"))
            .map(number -> Long.valueOf(number.replaceAll("\\D", "")));
    if (entries.isEmpty()
        && (text(channel, "totalResults").startsWith("-")
            || !text(channel, "error").isEmpty()
            || (total.isEmpty() && ERROR_TITLE.matcher(text(channel, "title")).matches()))) {
      throw answer.failure("its feed reports an error");
    }
    // OpenSearch has no word for an inexact total, so a feed of SRU 2.0 may borrow SRU's.
    String precision = text(channel, "resultCountPrecision");
    return new FeedAnswer(
        entries,
        total,
        precision.isEmpty() || precision.endsWith("exact")
            ? Count.Precision.EXACT
            : precision.endsWith("minimum") ? Count.Precision.MINIMUM : Count.Precision.ESTIMATE);
  }

  /** A true record may be called "Error" too, but then it has an ordinary address. */
  private static boolean isError(XdmNode entry) {
    String link =
        text(entry, "link")
            + entry
                .select(Steps.child("link").then(Steps.attribute("href")))
                .map(XdmNode::getStringValue)
                .collect(joining());
    return ERROR_TITLE.matcher(text(entry, "title")).matches()
        && (link.isEmpty()
            || ERROR_ADDRESS.matcher(link + " " + text(entry, "id") + text(entry, "guid")).find());
  }

  private static String text(XdmNode parent, String name) {
    return parent
        .select(Steps.child(name))
        .findFirst()
        .map(child -> child.getStringValue().strip())
        .orElse("");
  }
}
