package org.fcsgateway.adapters.opensearch;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Urls;

/**
 * How to ask one service: its description, as the configuration and a preset amend it.
 *
 * @param constants the encoded values that are the same in each call
 */
record FeedService(
    Template template,
    ServiceDescription description,
    Optional<Preset> preset,
    Syntax syntax,
    Map<String, String> constants) {
  private static final Set<String> VARIABLES =
      Set.of("searchTerms", "count", "startIndex", "startPage", Preset.COUNTED);

  static FeedService of(ServiceDescription given, BackendSettings settings) {
    Section section = settings.section();
    Optional<Preset> preset =
        section.find(OpenSearchAdapter.PRESET).or(() -> Preset.recognise(given.template()));
    if (preset.isPresent() && settings.match() == BackendSettings.Match.EXACT) {
      throw new Unusable(
          "leads to a service whose index does not find \"Bush\" in \"Bush's\", so \"match: exact\" would lose hits. Remove that line.");
    }
    ServiceDescription known =
        preset.map(software -> software.describe(given.template())).orElse(given);
    ServiceDescription description =
        new ServiceDescription(
            known.template(),
            known.posts(),
            section.find(OpenSearchAdapter.INDEX_OFFSET).orElse(known.indexOffset()),
            section.find(OpenSearchAdapter.PAGE_OFFSET).orElse(known.pageOffset()),
            section.find(OpenSearchAdapter.ENCODING).orElse(known.encoding()));
    Template template = new Template(description.template());
    Syntax syntax = section.find(Syntax.KEY).orElse(Syntax.WORDS);
    return new FeedService(
        template,
        description,
        preset,
        preset.map(software -> software.syntax(syntax)).orElse(syntax),
        constants(
            template,
            description.encoding(),
            section.find(OpenSearchAdapter.PARAMETERS).orElse(Map.of())));
  }

  private static Map<String, String> constants(
      Template template, Charset encoding, Map<String, String> configured) {
    List<String> names = template.names();
    if (!names.contains("searchTerms")) {
      throw new Unusable("has no {searchTerms}. Put it where the query belongs in the address.");
    }
    Map<String, String> values =
        new HashMap<>(Map.of("inputEncoding", encoding.name(), "outputEncoding", "UTF-8"));
    if (template.required().contains("language")) {
      values.put("language", "*");
    }
    List<String> open = names.stream().filter(name -> !VARIABLES.contains(name)).toList();
    configured.forEach(
        (name, value) ->
            values.put(
                open.stream()
                    .filter(name::equals)
                    .findFirst()
                    .or(() -> open.stream().filter(each -> each.endsWith(":" + name)).findFirst())
                    .orElseThrow(
                        () ->
                            new Unusable(
                                "has no parameter {"
                                    + name
                                    + "} for \"parameters\" to set. It has: "
                                    + (open.isEmpty() ? "none" : String.join(", ", open))
                                    + ".")),
                Urls.encode(value, encoding)));
    for (String name : template.required()) {
      if (open.contains(name) && !values.containsKey(name)) {
        throw new Unusable(
            "needs a value for {"
                + name
                + "}. Give one in \"parameters\". The gateway fills searchTerms, count, startIndex and startPage.");
      }
    }
    return values;
  }

  boolean is(Preset software) {
    return preset.equals(Optional.of(software));
  }

  Paging.Way paging() {
    List<String> names = template.names();
    return names.contains("startIndex")
        ? Paging.Way.BY_OFFSET
        : names.contains("startPage") ? Paging.Way.BY_NUMBER : Paging.Way.NONE;
  }

  /** The address of a call. Omega is told to count that many matches. */
  String address(String query, long offset, int size, long counted) {
    if (!description.encoding().newEncoder().canEncode(query)) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          null, "The service only takes the characters of " + description.encoding() + ".");
    }
    if (query.matches("\\.{1,2}")) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          query, "Dots alone cannot be sent in an address.");
    }
    Map<String, String> values = new HashMap<>(constants);
    values.put(
        "searchTerms",
        Urls.encode(
            preset.map(software -> software.respell(query)).orElse(query), description.encoding()));
    values.put("count", String.valueOf(size));
    values.put("startIndex", String.valueOf(description.indexOffset() + offset));
    if (paging() == Paging.Way.BY_NUMBER) {
      values.put("startPage", String.valueOf(description.pageOffset() + offset / size));
    } else if (template.required().contains("startPage")) {
      values.put("startPage", String.valueOf(description.pageOffset()));
    }
    values.put(Preset.COUNTED, String.valueOf(counted));
    return template.fill(values);
  }
}
