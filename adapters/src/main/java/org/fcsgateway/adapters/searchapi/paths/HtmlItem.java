package org.fcsgateway.adapters.searchapi.paths;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.QueryParser;

/** An element of a web page, or the value of one of its attributes. */
record HtmlItem(Element element, Optional<String> attribute) implements Item {
  private static final Pattern ATTRIBUTE = Pattern.compile("(?s)(.*?)\\s*@([-\\w:.]+)");

  /** A selector whose last step leads below something else. */
  private static final Pattern BELOW = Pattern.compile("([^,()]*[^,()\\s>+~])[\\s>]+[-\\w.#*]+");

  static Item parse(HttpAnswer answer) {
    Document page = Jsoup.parse(answer.text());
    page.outputSettings().prettyPrint(false);
    return new HtmlItem(page, Optional.empty());
  }

  static AnswerPath path(String source) {
    Matcher parts = ATTRIBUTE.matcher(source);
    Optional<String> attribute = parts.matches() ? Optional.of(parts.group(2)) : Optional.empty();
    String selector = attribute.isPresent() ? parts.group(1) : source;
    Matcher below = BELOW.matcher(selector);
    return new AnswerPath(
        source,
        selector(selector, attribute),
        below.matches() ? selector(below.group(1), Optional.empty()) : from -> List.of(),
        false);
  }

  /** No selector, or a dot, is the record itself. */
  private static Function<Item, List<Item>> selector(String css, Optional<String> attribute) {
    Optional<Evaluator> test =
        Optional.of(css).filter(own -> !own.isEmpty() && !own.equals(".")).map(QueryParser::parse);
    return from ->
        test
            .<List<Element>>map(((HtmlItem) from).element()::select)
            .orElse(List.of(((HtmlItem) from).element()))
            .stream()
            .filter(element -> attribute.map(element::hasAttr).orElse(true))
            .<Item>map(element -> new HtmlItem(element, attribute))
            .toList();
  }

  @Override
  public Optional<String> text() {
    return Optional.of(attribute.map(element::attr).orElseGet(element::text));
  }

  @Override
  public Optional<String> markup() {
    return attribute.isPresent() ? Optional.empty() : Optional.of(element.html());
  }

  @Override
  public boolean isChildless() {
    return element.childrenSize() == 0;
  }

  @Override
  public Set<String> outline() {
    return element.select("*:not(head, head *, html, script, style)").stream()
        .filter(each -> !(each instanceof Document))
        .map(
            each ->
                each.normalName() + each.classNames().stream().map("."::concat).collect(joining()))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
