package org.fcsgateway.adapters.oai;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.xml.Elements;

/** The requests of OAI-PMH 2.0. */
record OaiService(Http http, URI url, Deadline deadline) {
  /** Each repository has it. */
  static final String DUBLIN_CORE = "oai_dc";

  private static final String EXPIRED = "badResumptionToken";
  private static final int MOST_STARTS = 4;

  /**
   * One page of a list.
   *
   * @param token empty on the last
   * @param total what the whole list is said to have
   */
  record ListPage(List<XdmNode> entries, String token, OptionalLong total) {}

  private static final class ExpiredToken extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Throws unless the answer is one of OAI-PMH. It may be an error. */
  private XdmNode ask(Request request) {
    HttpAnswer answer = http.ask(request, deadline);
    XdmNode root = answer.xml();
    if (!Elements.name(root).equals("OAI-PMH")) {
      throw answer.successful().failure("its answer is not of OAI-PMH");
    }
    return root;
  }

  /** The verb's own element, or nothing after one of some errors. Throws after any other. */
  private Optional<XdmNode> call(
      String verb, Map<String, String> arguments, Set<String> meaningNone) {
    Request request =
        Request.to(url).with(Map.of("verb", verb)).with(new TreeMap<>(arguments)).oneOfMany();
    XdmNode root = Patience.attempt(deadline, () -> ask(request));
    for (XdmNode error : Elements.at(root, "error")) {
      String code = requireNonNullElse(error.attribute("code"), "");
      if (code.equals(EXPIRED) && arguments.containsKey("resumptionToken")) {
        throw new ExpiredToken();
      }
      if (meaningNone.contains(code)) {
        return Optional.empty();
      }
      throw new BackendFailure(
          "it answers "
              + verb
              + " with the error "
              + code
              + ": \""
              + Characters.shortened(Characters.squeeze(error.getStringValue()), 200)
              + "\"");
    }
    return Optional.of(
        Elements.at(root, verb).stream()
            .findFirst()
            .orElseThrow(() -> new BackendFailure("its answer to " + verb + " is empty")));
  }

  /** The repository's name. It is asked just once. */
  String identify() {
    XdmNode root = ask(Request.to(url).with(Map.of("verb", "Identify")));
    if (Elements.at(root, "Identify").isEmpty()) {
      throw new BackendFailure("it does not answer Identify");
    }
    return Elements.text(root, "Identify", "repositoryName");
  }

  /** The prefix of the best format that lists files, if it has one. */
  Optional<String> prefixForFiles() {
    List<XdmNode> formats =
        Elements.at(
            call("ListMetadataFormats", Map.of(), Set.of()).orElseThrow(), "metadataFormat");
    return Stream.of(
            "xoai .*|.* .*lyncode\\.com/xoai", "cmdi? .*", "cmd.*|.* .*clarin\\.eu/cmd.*", "ore .*")
        .flatMap(
            pattern ->
                formats.stream()
                    .filter(
                        format ->
                            (Elements.text(format, "metadataPrefix")
                                    + " "
                                    + Elements.text(format, "metadataNamespace"))
                                .matches("(?i)" + pattern)))
        .map(format -> Elements.text(format, "metadataPrefix"))
        .findFirst();
  }

  /** Nothing if there is no such item, or none in that format. */
  Optional<OaiRecord> record(String identifier, String prefix) {
    return call(
            "GetRecord",
            Map.of("identifier", identifier, "metadataPrefix", prefix),
            Set.of("idDoesNotExist", "cannotDisseminateFormat"))
        .map(
            answer ->
                OaiRecord.of(
                    Elements.at(answer, "record").stream()
                        .findFirst()
                        .orElseThrow(
                            () -> new BackendFailure("its answer to GetRecord is empty"))));
  }

  /** Their names, by their specs. */
  Map<String, String> sets() {
    Map<String, String> names = new LinkedHashMap<>();
    walk(
        "ListSets",
        Map.of(),
        page -> {
          page.entries()
              .forEach(
                  set -> names.put(Elements.text(set, "setSpec"), Elements.text(set, "setName")));
          return true;
        });
    return names;
  }

  /** Gives the pages of a set's records for as long as more are wanted. One may come again. */
  void records(String prefix, String set, Predicate<ListPage> takesMore) {
    walk(
        "ListRecords",
        set.equals(OaiKeys.ALL_SETS)
            ? Map.of("metadataPrefix", prefix)
            : Map.of("metadataPrefix", prefix, "set", set),
        takesMore);
  }

  /** A list whose token has expired starts anew. */
  private void walk(String verb, Map<String, String> arguments, Predicate<ListPage> takesMore) {
    for (int start = 0; start < MOST_STARTS; start++) {
      Optional<ListPage> page =
          call(verb, arguments, Set.of("noRecordsMatch", "noSetHierarchy")).map(OaiService::page);
      if (page.isEmpty() || walkOn(verb, page.get(), takesMore)) {
        return;
      }
    }
    throw new BackendFailure("its resumption tokens keep expiring (" + EXPIRED + ")");
  }

  /** False if a token has expired. */
  private boolean walkOn(String verb, ListPage first, Predicate<ListPage> takesMore) {
    Set<List<String>> seen = new HashSet<>();
    for (ListPage page = first; takesMore.test(page) && !page.token().isEmpty(); ) {
      // Some repositories keep one token for the whole list.
      String start =
          page.entries().isEmpty()
              ? ""
              : Elements.text(page.entries().get(0), "header", "identifier")
                  + Elements.text(page.entries().get(0), "setSpec");
      if (!seen.add(List.of(page.token(), start))) {
        throw new BackendFailure("its list goes round in a circle");
      }
      try {
        // A list that fills its last page may end in this error.
        page =
            call(verb, Map.of("resumptionToken", page.token()), Set.of("noRecordsMatch"))
                .map(OaiService::page)
                .orElse(new ListPage(List.of(), "", OptionalLong.empty()));
      } catch (ExpiredToken e) {
        return false;
      }
    }
    return true;
  }

  private static ListPage page(XdmNode list) {
    OptionalLong total =
        Elements.at(list, "resumptionToken").stream()
            .map(token -> requireNonNullElse(token.attribute("completeListSize"), ""))
            .filter(size -> size.matches("[0-9]{1,18}"))
            .mapToLong(Long::parseLong)
            .findFirst();
    return new ListPage(
        Elements.at(list, "*").stream()
            .filter(entry -> Elements.name(entry).matches("record|set"))
            .toList(),
        Elements.text(list, "resumptionToken"),
        total);
  }
}
