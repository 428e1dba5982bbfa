package org.fcsgateway.adapters.searchapi;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.Secrets;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
import org.fcsgateway.adapters.searchapi.form.SitePreset;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.AnswerPath;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.adapters.searchapi.paths.JsonItem;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Urls;

/**
 * Finds the preset that reads a site's answers, for {@code init}. It tries each one, with what the
 * preset has under {@code recognise}:
 *
 * <ul>
 *   <li>{@code sign}: an expression that the software's pages match. The site may then lie above
 *       them
 *   <li>{@code parameters}: other values to try
 *   <li>{@code below}: requests that list the names below an address, each with {@code url} and
 *       {@code names}
 *   <li>{@code text-member}: the parameter that names the records' text
 *   <li>{@code note}: what the administrator should know
 * </ul>
 */
record PresetGuesser(Http http, Lead lead) {
  private static final int MOST_BELOW = 30;
  private static final int SAMPLES = 20;

  /** A site at which a preset has read an answer. */
  private record Site(
      String url, Map<String, String> parameters, Section section, RecordGuess records) {}

  Optional<Draft> find(URI address) {
    if (lead.address().contains("{")) {
      return Optional.empty();
    }
    HttpAnswer page = http.get(address, lead.deadline());
    String evidence = address + " " + page.headers() + page.text();
    for (String name : SitePreset.BUILT_IN) {
      SitePreset preset = SitePreset.builtIn(name);
      Node.Mapping hints =
          (Node.Mapping) preset.keys().find(SitePreset.RECOGNISE).orElseThrow().value();
      boolean hasSign =
          Pattern.compile(SitePreset.scalar(hints, "sign").orElseThrow()).matcher(evidence).find();
      for (String site : hasSign ? upward(address) : upward(address).subList(0, 1)) {
        Optional<Draft> draft =
            at(site, preset, hints)
                .map(found -> draft(preset, hints, found))
                .or(
                    () ->
                        hasSign
                            ? among(below(site, list(hints, "below")), preset, hints)
                            : Optional.empty());
        if (draft.isPresent()) {
          return draft;
        }
      }
    }
    return Optional.empty();
  }

  /** The address, and then each one above it. */
  private static List<String> upward(URI address) {
    String root = address.getScheme() + "://" + address.getRawAuthority();
    List<String> sites = new ArrayList<>();
    for (String path = address.getRawPath().replaceFirst("(/[^/]*\\.php|\\.json|/+)$", "");
        ;
        path = path.substring(0, path.lastIndexOf('/'))) {
      sites.add(root + path);
      if (path.isEmpty()) {
        return sites;
      }
    }
  }

  private static List<Node> list(Node.Mapping hints, String name) {
    return hints.find(name).map(entry -> ((Node.Sequence) entry.value()).items()).orElse(List.of());
  }

  private Optional<Site> at(String site, SitePreset preset, Node.Mapping hints) {
    Map<String, String> usual =
        SitePreset.scalar(hints, "text-member").map(name -> Map.of(name, "text")).orElse(Map.of());
    return Stream.concat(
            Stream.of(usual), list(hints, "parameters").stream().map(SitePreset::scalars))
        .flatMap(parameters -> trial(site + keys(), preset, parameters).stream())
        .findFirst();
  }

  /** The keys in the address that was given, which each request needs. */
  private String keys() {
    String keys =
        Stream.of(lead.address().replaceFirst("^[^?]*\\??", "").split("&"))
            .filter(pair -> Secrets.isTelling(pair.replaceFirst("=.*", "")))
            .collect(joining("&"));
    return keys.isEmpty() ? "" : "?" + keys;
  }

  /** Empty unless the answer has the list, and the total where the preset has one. */
  private Optional<Site> trial(String url, SitePreset preset, Map<String, String> parameters) {
    Place place = new Place("It", 0, new Problems(lead.folder().resolve("gateway.yaml")));
    Node.Mapping written =
        new Node.Mapping(
            0,
            List.of(
                entry("type", "http"),
                entry("url", url),
                new Node.Entry(
                    0,
                    "parameters",
                    new Node.Mapping(
                        0,
                        parameters.entrySet().stream()
                            .map(one -> entry(one.getKey(), one.getValue()))
                            .toList()))));
    Section section =
        Section.read(
                preset.merge(written, place).orElseThrow(),
                place,
                Stream.concat(BackendSettings.KEYS.stream(), ApiKeys.ALL.stream()).toList())
            .orElseThrow();
    SearchForm form = SearchForm.listing(section).orElseThrow();
    String query =
        section
            .find(ApiKeys.ALL_RECORDS)
            .map(own -> own.find(ApiKeys.QUERY).orElse(""))
            .orElse("*");
    try {
      Request request = form.request(form.values(query, 0, SAMPLES));
      ApiPage page = ApiPage.read(form, Optional.empty(), http.ask(request, lead.deadline()));
      boolean fits =
          form.total().map(spot -> !spot.in(page.answer(), page.root()).isEmpty()).orElse(true)
              && (page.records().isEmpty()
                  ? form.records().findsEmptyList(page.root())
                  : hasIds(page, section, preset));
      return fits
          ? Optional.of(
              new Site(
                  url,
                  parameters,
                  section,
                  RecordGuess.of(
                      page.records().stream().map(record -> ((JsonItem) record).json()).toList())))
          : Optional.empty();
    } catch (BackendFailure e) {
      lead.deadline().check();
      return Optional.empty();
    }
  }

  /**
   * Many services have a list and a total at the same paths. A preset for any table knows no more.
   */
  private static boolean hasIds(ApiPage page, Section section, SitePreset preset) {
    List<AnswerPath> paths =
        new ArrayList<>(RecordMapping.paths(section, ApiKeys.ID, AnswerKind.JSON));
    List<AnswerPath> texts =
        WholeTexts.areFetched(section)
            ? paths
            : RecordMapping.paths(section, ApiKeys.TEXT, AnswerKind.JSON);
    return preset.defaults().containsValue("")
        || Stream.of(paths, texts)
            .allMatch(
                some ->
                    page.records().stream()
                        .anyMatch(
                            record ->
                                some.stream().anyMatch(path -> !path.select(record).isEmpty())));
  }

  private static Node.Entry entry(String name, String value) {
    return new Node.Entry(0, name, new Node.Scalar(0, value));
  }

  /** The addresses that the listings lead to, starting at any of them. */
  private List<String> below(String site, List<Node> listings) {
    if (listings.isEmpty()) {
      return List.of();
    }
    List<Node> rest = listings.subList(1, listings.size());
    List<String> children = children(site, SitePreset.scalars(listings.get(0)));
    if (rest.isEmpty()) {
      return children;
    }
    return (children.isEmpty() ? List.of(site) : children)
        .stream().flatMap(child -> below(child, rest).stream()).limit(MOST_BELOW).toList();
  }

  private List<String> children(String site, Map<String, String> listing) {
    try {
      Item root =
          AnswerKind.JSON.parse(
              http.get(
                      listing.getOrDefault("url", "").replace("{site}", site) + keys(),
                      lead.deadline())
                  .successful());
      return AnswerKind.JSON.path(listing.getOrDefault("names", "")).values(root).stream()
          .flatMap(name -> name.text().stream())
          .map(name -> site + "/" + Urls.encode(name))
          .limit(MOST_BELOW)
          .toList();
    } catch (BackendFailure e) {
      return List.of();
    }
  }

  /** The one that was asked for, or else the one with the most text. */
  private Optional<Draft> among(List<String> sites, SitePreset preset, Node.Mapping hints) {
    if (sites.isEmpty()) {
      return Optional.empty();
    }
    UnaryOperator<String> name = site -> site.replaceFirst("\\?.*", "").replaceFirst(".*/", "");
    return lead.choose(sites, name, "table").stream()
        .flatMap(site -> at(site, preset, hints).stream())
        .max(
            Comparator.comparingLong(
                site -> site.records().text().map(site.records()::words).orElse(0L)))
        .map(
            site ->
                draft(preset, hints, site)
                    .saw(
                        "Others, each for --choose",
                        sites.stream()
                            .map(name)
                            .filter(other -> !other.equals(name.apply(site.url())))
                            .toList()));
  }

  private static Draft draft(SitePreset preset, Node.Mapping hints, Site site) {
    Draft draft =
        new Draft()
            .titled(preset.name())
            .set(ApiKeys.PRESET, preset.name())
            .set(ApiKeys.URL, site.url());
    SitePreset.scalar(hints, "note").ifPresent(draft::note);
    Optional<String> member = SitePreset.scalar(hints, "text-member");
    if (member.isPresent()) {
      describeRecords(site, member.get(), draft);
    } else if (!site.parameters().isEmpty()) {
      draft.set(ApiKeys.PARAMETERS, site.parameters());
    }
    if (WholeTexts.exist(site.section()) && site.section().has(ApiKeys.ALL_RECORDS)) {
      draft.set(BackendSettings.SNAPSHOT, "true");
    }
    return draft;
  }

  private static void describeRecords(Site site, String parameter, Draft draft) {
    RecordGuess records = site.records();
    String text =
        records
            .text()
            .orElseThrow(() -> new Lead.Unfit("Its first rows have no column with running text."));
    draft
        .titled(site.url().replaceFirst("\\?.*", "").replaceFirst(".*/", ""))
        .set(ApiKeys.PARAMETERS, Map.of(parameter, RecordGuess.name(text)));
    List<String> taken = new ArrayList<>(site.section().find(ApiKeys.ID).orElse(List.of()));
    if (Collections.disjoint(taken, records.values().keySet())) {
      records.id().ifPresent(id -> draft.set(ApiKeys.ID, id));
    }
    taken.add(text);
    if (!records.fields(taken).isEmpty()) {
      draft.set(ApiKeys.FIELDS, records.fields(taken));
    }
    records.format(text).ifPresent(format -> draft.set(BackendSettings.FORMAT, format.word()));
  }
}
