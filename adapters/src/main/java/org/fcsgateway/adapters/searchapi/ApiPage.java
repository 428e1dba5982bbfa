package org.fcsgateway.adapters.searchapi;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
import org.fcsgateway.adapters.searchapi.form.Spot;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;

/** One answer, parsed, with what the paths of its form select in it. */
record ApiPage(SearchForm form, HttpAnswer answer, Item root, List<Item> records) {
  /** Throws if the answer is an error, by its status or by its own word. */
  static ApiPage read(SearchForm form, Optional<Spot> error, HttpAnswer answer) {
    Item root = form.kind().parse(answer.successful());
    Optional<String> reported =
        error
            .flatMap(spot -> spot.value(answer, root))
            .flatMap(item -> item.text().or(item::markup))
            .map(Characters::squeeze)
            .filter(text -> !text.equals("0"));
    if (reported.isPresent()) {
      throw new BackendFailure(
          "it reports an error: "
              + reported.get().substring(0, Math.min(300, reported.get().length())));
    }
    return new ApiPage(form, answer, root, form.records().records(root));
  }

  /** Empty if the form has none, or the service says that it does not know. */
  Optional<Count> total(String query) {
    if (form.total().isEmpty()) {
      return Optional.empty();
    }
    Spot spot = form.total().get();
    List<Item> found = spot.in(answer, root);
    Optional<String> text = found.stream().flatMap(item -> item.text().stream()).findFirst();
    Optional<Count> total = text.flatMap(sentence -> TotalText.read(sentence, query));
    boolean isUnknown =
        !found.isEmpty()
            && found.get(0).isChildless()
            && text.map(own -> own.matches("-1")).orElse(true);
    if (total.isPresent() || isUnknown || records.isEmpty()) {
      return total;
    }
    if (found.isEmpty()) {
      throw spot.path().isPresent()
          ? RecordMapping.selectsNothing("total", spot, "its answer", root)
          : new BackendFailure(
              "\"total\", "
                  + spot
                  + ", is not in its answer. The headers are: "
                  + answer.headers().keySet().stream()
                      .filter(name -> !name.startsWith("Camel"))
                      .sorted()
                      .collect(joining(", ")));
    }
    throw new BackendFailure(RecordMapping.took("total", spot, found) + ", which is no count");
  }

  /**
   * What a page without records has in common with others of its kind: its elements, and the words
   * in place of the list, but for the query. The rest of a web page may change at any time.
   */
  List<Object> build(String query) {
    List<Item> worded =
        form.kind() == AnswerKind.XML ? List.of(root) : form.records().list().apply(root);
    String words = worded.stream().flatMap(item -> item.text().stream()).collect(joining(" "));
    return List.of(
        root.outline(),
        words
            .replaceAll("(?iu)(?<!\\p{L})" + Pattern.quote(query) + "(?!\\p{L})", "")
            .replaceAll("\\P{L}+", ""));
  }

  /** Whether the form has a total of which the answer has no trace. */
  boolean lacksItsTotal() {
    return form.total().filter(spot -> spot.in(answer, root).isEmpty()).isPresent();
  }

  Optional<Item> next() {
    return form.next().flatMap(spot -> spot.value(answer, root));
  }

  /** A line for each path of the form. */
  Stream<String> explain() {
    return Stream.of(
            Stream.of("records: " + form.records() + " -> " + records.size() + " records"),
            form
                .total()
                .map(spot -> RecordMapping.took("total", spot, spot.in(answer, root)))
                .stream(),
            form
                .next()
                .map(spot -> RecordMapping.took("next", spot, spot.in(answer, root)))
                .stream())
        .flatMap(lines -> lines);
  }
}
