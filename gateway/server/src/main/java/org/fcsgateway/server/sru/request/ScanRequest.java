package org.fcsgateway.server.sru.request;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Comparison;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.QueryReader;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.terms.TermInquiry;
import org.fcsgateway.server.terms.TermWindow;

/**
 * What a scan of an index asks for.
 *
 * @param diagnostics what is wrong with it, yet leaves something to scan
 */
public record ScanRequest(TermInquiry inquiry, List<Diagnostic> diagnostics) {
  /** The index by which legacy FCS lists the resources. */
  public static final String RESOURCES = "fcs.resource";

  static final int DEFAULT_TERMS = 20;
  static final int MOST_TERMS = 1000;

  public static ScanRequest read(SruRequest request, Federation federation) {
    String text = request.required("scanClause");
    int size = request.number("maximumTerms", 0, DEFAULT_TERMS);
    int position = request.number("responsePosition", 0, 1);
    if (size > MOST_TERMS) {
      throw Code.TOO_MANY_TERMS.refusal(
          String.valueOf(MOST_TERMS), "A scan gives up to " + MOST_TERMS + " terms.");
    }
    if (position > size + 1) {
      throw Code.POSITION_OUT_OF_RANGE.refusal(
          "responsePosition", "The position must be from 0 to maximumTerms + 1.");
    }
    if (text.strip().matches("(?is)" + Pattern.quote(RESOURCES) + "\\b.*")) {
      throw Code.UNSUPPORTED_INDEX.refusal(
          RESOURCES, "At this address explain lists the resources.");
    }
    CqlQuery cql = CqlParser.parse(text);
    CqlQuery.Node node = cql.root();
    while (node instanceof CqlQuery.Prefixed prefixed) {
      node = prefixed.body();
    }
    if (!(node instanceof CqlQuery.SearchClause clause) || !cql.sortKeys().isEmpty()) {
      throw Code.QUERY_SYNTAX.refusal(
          null, "A scan clause is one index, relation and term, as in dc.title any \"a\".");
    }
    // The start is a place in a list, so a mask in it is just a character.
    String start = Characters.nfc(clause.term().replaceAll("\\\\([*?^\\\\])", "$1"));
    Query.Clause search = search(cql.root(), clause);
    Context context = new Context(federation);
    ResourceScope scope = context.read(request.form(), request.origin().caller());
    return new ScanRequest(
        new TermInquiry(
            search, new TermWindow(start, position, size), scope, request.origin().requester()),
        List.copyOf(context.diagnostics()));
  }

  private static Query.Clause search(CqlQuery.Node root, CqlQuery.SearchClause clause) {
    if (Comparison.RELATIONS.contains(
        clause.relation().toLowerCase(Locale.ROOT).replaceFirst(".*\\.", ""))) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          clause.relation(), "Scan whole values with ==, and words with any.");
    }
    if (!(QueryReader.read(new CqlQuery(withPlainTerm(root), List.of()))
        instanceof Query.Clause search)) {
      throw Code.UNSUPPORTED_INDEX.refusal(clause.index(), "This index has no terms.");
    }
    if (search.matching().regexp() != null) {
      throw Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
          "regexp", "A scan starts at a term, not at a regular expression.");
    }
    if (search.field() == null && search.whole()) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          clause.relation(), "The text is scanned by words. Use any, or name an index.");
    }
    return search;
  }

  /** A start may be empty, or be no valid search term in other ways. */
  private static CqlQuery.Node withPlainTerm(CqlQuery.Node node) {
    if (node instanceof CqlQuery.Prefixed prefixed) {
      return new CqlQuery.Prefixed(prefixed.prefixes(), withPlainTerm(prefixed.body()));
    }
    CqlQuery.SearchClause clause = (CqlQuery.SearchClause) node;
    return new CqlQuery.SearchClause(clause.index(), clause.relation(), clause.modifiers(), "a");
  }
}
