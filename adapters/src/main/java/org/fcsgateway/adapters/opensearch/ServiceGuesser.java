package org.fcsgateway.adapters.opensearch;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.xml.Elements;
import org.jsoup.Jsoup;

/** Finds an OpenSearch service at or behind an address, for {@code init}. */
record ServiceGuesser(Http http, URI address, Lead lead) {
  private static final String WORDS_ONLY =
      "It is asked for single words only. \"syntax\" says how it spells phrases, AND, OR and NOT.";

  Optional<Draft> find() {
    if (lead.address().contains("{searchTerms")) {
      return Optional.of(
          new Draft().set(OpenSearchAdapter.TEMPLATE, lead.address()).note(note(lead.address())));
    }
    HttpAnswer page = http.get(address.toString(), lead.deadline());
    if (page.text().contains("<OpenSearchDescription")) {
      return described(address.toString());
    }
    String linked =
        Jsoup.parse(page.text(), address.toString())
            .select("link[type=application/opensearchdescription+xml]")
            .attr("abs:href");
    return Stream.of(
            Urls.mend(linked), Addresses.below(address, "search/searchdescription.xml").toString())
        .filter(
            candidate ->
                !candidate.isEmpty() && Addresses.isSameService(address, URI.create(candidate)))
        .flatMap(candidate -> described(candidate).stream())
        .findFirst()
        .or(this::omega);
  }

  private Optional<Draft> described(String url) {
    HttpAnswer answer = http.get(url, lead.deadline());
    if (!answer.isSuccess() || !answer.text().contains("<OpenSearchDescription")) {
      return Optional.empty();
    }
    XdmNode root = answer.xml();
    try {
      String template = ServiceDescription.read(root, url).template();
      Draft draft =
          new Draft()
              .titled(Elements.text(root, "ShortName"))
              .set(OpenSearchAdapter.DESCRIPTION, url)
              .note(note(template));
      if (Preset.recognise(template).equals(Optional.of(Preset.KIWIX))) {
        lead.choice()
            .ifPresentOrElse(
                book -> draft.set(OpenSearchAdapter.PARAMETERS, Map.of("name", book)),
                () -> draft.note("All its books are searched; --choose takes one by name."));
      }
      return Optional.of(draft);
    } catch (Unusable e) {
      throw new Lead.Unfit("Its description " + e.advice());
    }
  }

  /** Omega has no description document. */
  private Optional<Draft> omega() {
    return Optional.of(http.get(Addresses.with(address, "FMT=opensearch&P=a"), lead.deadline()))
        .filter(answer -> answer.text().contains("<rss") && answer.text().contains("?DB="))
        .map(
            feed ->
                new Draft()
                    .set(OpenSearchAdapter.PRESET, "omega")
                    .set(OpenSearchAdapter.URL, address.toString())
                    .note("It runs Omega."));
  }

  private static String note(String template) {
    return Preset.recognise(template)
        .map(preset -> "It runs " + (preset == Preset.KIWIX ? "Kiwix." : "Omega."))
        .orElse(WORDS_ONLY);
  }
}
