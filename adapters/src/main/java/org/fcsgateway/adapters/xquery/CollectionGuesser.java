package org.fcsgateway.adapters.xquery;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.xml.Elements;

/** Finds a collection or database, its records and their fields, for {@code init}. */
record CollectionGuesser(Http http, Lead lead) {
  private static final int MOST_COLLECTIONS = 100;
  private static final int SAMPLE = 50;

  /** The elements of TEI that hold running text. */
  private static final List<String> BLOCKS =
      List.of(
          "p", "ab", "lg", "l", "u", "s", "entry", "head", "opener", "closer", "trailer", "item",
          "cell", "note", "speaker", "stage");

  /** A field that most TEI headers have, with its index. Each % stands for the prefix. */
  private record HeaderField(String name, String index, String path) {}

  private static final List<HeaderField> HEADER =
      List.of(
          new HeaderField("title", "dc.title", "%fileDesc/%titleStmt/%title[1]"),
          new HeaderField("author", "dc.creator", "%fileDesc/%titleStmt/%author"));

  /** The address is that of the server, of its REST interface, or of a collection there. */
  Optional<Draft> find(URI address) {
    String given = address.toString().replaceFirst("/*([?#].*)?$", "");
    List<String> tries =
        address.getPath().matches(".*/rest(/.*)?")
            ? List.of(given)
            : List.of(given, given + "/rest", given + "/exist/rest", given + "/basex/rest");
    for (String one : tries) {
      HttpAnswer answer = http.get(one, lead.deadline());
      if (answer.status() == 401) {
        throw answer.failure("it asks for a login");
      }
      if (answer.isSuccess()
          && Stream.of(ServerDialect.values())
              .anyMatch(dialect -> answer.text().contains(dialect.namespace()))) {
        XdmNode listing = answer.xml();
        if (ServerDialect.of(listing).isPresent()) {
          return Optional.of(choose(collections(URI.create(one), listing)));
        }
      }
    }
    return Optional.empty();
  }

  /** Those below a server's root, or else the one that is listed. */
  private List<URI> collections(URI address, XdmNode listing) {
    if (Elements.name(listing).equals("databases")) {
      return Elements.at(listing, "database").stream()
          .map(name -> Addresses.below(address, Urls.encode(name.getStringValue())))
          .toList();
    }
    String path =
        Elements.at(listing, "collection").stream()
            .map(own -> own.attribute("name"))
            .findFirst()
            .orElse("");
    if (!path.matches("/|/db|/db/apps")) {
      return List.of(address);
    }
    URI root =
        URI.create(
            address
                .toString()
                .replaceFirst("(/db(/apps)?)?$", path.equals("/db/apps") ? path : "/db"));
    List<URI> found = new ArrayList<>();
    for (XdmNode child : Elements.at(listing, "collection", "collection")) {
      String name = child.attribute("name");
      URI below = path.equals("/") ? root : Addresses.below(root, name);
      if (path.equals("/") || (path + "/" + name).equals("/db/apps")) {
        found.addAll(
            collections(below, http.get(below.toString(), lead.deadline()).successful().xml()));
      } else if (!name.equals("system")) {
        found.add(below);
      }
    }
    return found.isEmpty() ? List.of(root) : found;
  }

  private static String name(URI collection) {
    return collection.getPath().replaceFirst(".*/", "");
  }

  /** Takes the one with the most TEI documents, or else with the most of any kind. */
  private Draft choose(List<URI> all) {
    Map<URI, Long> weights = new LinkedHashMap<>();
    for (URI one :
        lead.choose(all, CollectionGuesser::name, "collection").stream()
            .limit(MOST_COLLECTIONS)
            .toList()) {
      weights.put(
          one,
          Long.valueOf(
              ask(
                      new RestDatabase(http, one),
                      Map.of(),
                      "count(//*:teiHeader) * 1000000 + count(/*)")
                  .get(0)));
    }
    URI chosen = Collections.max(weights.entrySet(), Map.Entry.comparingByValue()).getKey();
    if (weights.getOrDefault(chosen, 0L) == 0) {
      throw new Lead.Unfit("It has no XML document that this user may read.");
    }
    RestDatabase database = new RestDatabase(http, chosen);
    Draft draft =
        new Draft()
            .titled(name(chosen))
            .set(XQueryAdapter.URL, chosen.toString())
            .note(
                "Found "
                    + database.dialect(lead.deadline()).product()
                    + ", and chose "
                    + name(chosen)
                    + ".");
    List<String> tei =
        ask(
            database,
            Map.of(),
            "(//*:text[../*:teiHeader])[1]/.. ! (namespace-uri(.), local-name(.))");
    if (tei.isEmpty()) {
      draft
          .set(XQueryAdapter.TEXT, "/*")
          .note(
              "This is no TEI, so each document is one record. Name smaller elements under \"text\".");
    } else {
      describeTei(database, tei.get(0), tei.get(1), draft);
    }
    return draft
        .set(BackendSettings.FORMAT, "xml")
        .saw(
            "Other collections, each for --choose",
            all.stream()
                .filter(other -> !other.equals(chosen))
                .map(CollectionGuesser::name)
                .toList());
  }

  private void describeTei(RestDatabase database, String namespace, String root, Draft draft) {
    String prefix = namespace.isEmpty() ? "" : "tei:";
    Map<String, String> namespaces =
        namespace.isEmpty() || namespace.equals(XQueryScript.TEI)
            ? Map.of()
            : Map.of("tei", namespace);
    if (!namespaces.isEmpty()) {
      draft.set(XQueryAdapter.NAMESPACES, namespaces);
    }
    String entries = "//" + prefix + "entry";
    if (ask(
            database,
            namespaces,
            "count("
                + entries
                + "[*:form] | "
                + entries
                + "Free) > count(//"
                + prefix
                + "body//"
                + prefix
                + "p)")
        .contains("true")) {
      draft
          .set(
              XQueryAdapter.TEXT,
              ask(database, namespaces, "exists(" + entries + "Free)").contains("true")
                  ? entries + " | " + entries + "Free"
                  : entries)
          .set(LexMapping.KEY, "true")
          .note(
              "This is a dictionary, whose entries are read as TEI Lex-0. See docs/dictionaries.md.");
    } else {
      draft.set(XQueryAdapter.TEXT, unit(database, namespaces, prefix, draft));
    }
    draft.spokenIn(
        ask(
            database,
            namespaces,
            "distinct-values(subsequence(//%1$stext, 1, %2$s) ! string((@xml:lang, ../@xml:lang, ../%1$steiHeader//%1$slanguage/@ident)[1]))"
                .formatted(prefix, SAMPLE)));
    Map<String, String> fields = new LinkedHashMap<>();
    Map<String, String> indexes = new LinkedHashMap<>();
    for (HeaderField field : HEADER) {
      String path = ("%teiHeader/" + field.path()).replace("%", prefix);
      if (ask(
              database,
              namespaces,
              "exists(//" + prefix + root + "/" + path + "[normalize-space(.) != ''])")
          .contains("true")) {
        fields.put(field.name(), "ancestor::" + prefix + root + "[1]/" + path);
        indexes.put(field.index(), field.name());
      }
    }
    if (!fields.isEmpty()) {
      draft.set(XQueryAdapter.FIELDS, fields).set(BackendSettings.INDEXES, indexes);
    }
    findTitle(database, namespaces, prefix, draft);
  }

  /** The title of a corpus, or else the one that all documents or their series share. */
  private void findTitle(
      RestDatabase database, Map<String, String> namespaces, String prefix, Draft draft) {
    for (String titles :
        List.of(
            "/%teiCorpus/%teiHeader/%fileDesc/%titleStmt",
            "//%seriesStmt", "//%fileDesc/%titleStmt")) {
      List<String> found =
          ask(
              database,
              namespaces,
              "subsequence(distinct-values("
                  + (titles + "/%title[1]").replace("%", prefix)
                  + " ! normalize-space(.))[. != ''], 1, 2)");
      if (found.size() == 1) {
        draft.titled(found.get(0));
        break;
      }
    }
  }

  /** The blocks that the texts have, unless words stand outside of them. */
  private String unit(
      RestDatabase database, Map<String, String> namespaces, String prefix, Draft draft) {
    String texts = "//" + prefix + "text";
    List<String> names =
        ask(
            database,
            namespaces,
            """
        let $blocks := %s
        return distinct-values(%s ! local-name(.))"""
                .formatted(path(texts, prefix, BLOCKS), RecordPaths.outermost("$blocks")));
    List<String> blocks = BLOCKS.stream().filter(names::contains).toList();
    String outside =
        """
        some $text in subsequence(%s, 1, %s)
        satisfies exists($text/descendant::text()[normalize-space(.) != ''][not(ancestor::*[local-name(.) = ('%s')])])""";
    if (blocks.isEmpty()
        || ask(database, namespaces, outside.formatted(texts, SAMPLE, String.join("', '", blocks)))
            .contains("true")) {
      draft.note(
          "Each TEI text is one record, since some words stand outside of paragraphs and lines.");
      return texts;
    }
    draft.note(
        "The records are the blocks that hold all words of the first "
            + SAMPLE
            + " texts. With "
            + texts
            + " each whole text is one.");
    return path(texts, prefix, blocks);
  }

  private static String path(String start, String prefix, List<String> names) {
    String steps = names.stream().map(prefix::concat).collect(Collectors.joining(" | "));
    // A bare entry would make it a dictionary.
    return start
        + "//"
        + (names.size() == 1 && !names.contains("entry") ? steps : "(" + steps + ")");
  }

  private List<String> ask(
      RestDatabase database, Map<String, String> namespaces, String expression) {
    return database.strings(new XQueryScript(namespaces), expression, lead.deadline());
  }
}
