package org.fcsgateway.adapters.sruclient;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.xml.Elements;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A diagnostic as a service sent it. Its texts may name the service's insides, so they are for the
 * log alone.
 *
 * @param number its number in SRU's list, however the URI is spelt; 0 if it is from another list
 */
public record SruDiagnostic(String uri, int number, String details, String message) {
  private static final Logger LOG = LoggerFactory.getLogger(SruDiagnostic.class);
  private static final Pattern NUMBER =
      Pattern.compile("(?i)(?:info:/*sr[wu]/diagnostics?/1/)?([0-9]{1,4})/?");

  static SruDiagnostic read(XdmNode diagnostic) {
    String uri = Elements.text(diagnostic, "uri");
    Matcher number = NUMBER.matcher(uri.isEmpty() ? Elements.text(diagnostic, "code") : uri);
    return new SruDiagnostic(
        uri,
        number.matches() ? Integer.parseInt(number.group(1)) : 0,
        Elements.text(diagnostic, "details"),
        Elements.text(diagnostic, "message"));
  }

  /** Whether it blames the query or its sorting, and not the service or the gateway's request. */
  public boolean isAboutQuery() {
    return (number >= 10 && number <= 49) || number == 60 || (number >= 80 && number <= 96);
  }

  /** The refusal that the client is to get, or else a failure for the log. */
  public RuntimeException toException() {
    return isAboutQuery() ? new Refusal(toClient()) : new BackendFailure("it answers with " + this);
  }

  /** What it means to the gateway's client, in the gateway's words. */
  public Diagnostic toClient() {
    LOG.info("A service answers with {}", this);
    if (!isAboutQuery()) {
      return Code.PARTIAL_RESULT.with(null, "The service reports trouble, so hits may be missing.");
    }
    // The client's query has been parsed here, so its syntax is not what is wrong.
    boolean syntax = number == 10 || number == 13 || number == 14;
    return new Diagnostic(
        syntax ? Code.CANNOT_PROCESS_QUERY.uri() : Code.SRU + number,
        null,
        "The service " + meaning() + ".");
  }

  private String meaning() {
    return switch (number) {
      case 12, 23, 38 -> "finds this query too long";
      case 15, 16, 18 -> "cannot search this index";
      case 19, 20, 21, 22, 24 -> "cannot search this index with this relation";
      case 26, 27, 36 -> "cannot search for such a term";
      case 28, 29, 30, 33, 49 -> "cannot search with such masks";
      case 35 -> "does not index these stop words";
      case 37 -> "lacks this boolean operator";
      case 60 -> "finds too many records for this query";
      default -> number >= 80 ? "cannot sort in this way" : "cannot run this query";
    };
  }

  @Override
  public String toString() {
    String text =
        Characters.squeeze(
            "the diagnostic "
                + uri
                + " "
                + message
                + (details.isEmpty() ? "" : " (" + details + ")"));
    return text.substring(0, Math.min(text.length(), 500));
  }
}
