package org.fcsgateway.server.sru.request;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.server.opensearch.FeedFormat;

/** A request, with the version and operation that its response will have even if it is wrong. */
public record SruRequest(
    Profile profile, Origin origin, Form form, Version version, Operation operation) {
  private static final Pattern STYLESHEET =
      Pattern.compile("(?is)(?![a-z][-+.a-z0-9]*:).*|https?:.*");
  private static final Pattern XML_TYPE =
      Pattern.compile("(?i)(application/(x-)?sru\\+xml|(application|text)/xml|\\*/\\*)(;.*)?");
  private static final Pattern NUMBER = Pattern.compile("\\+?0*([0-9]+)");
  private static final int LONGEST_STYLESHEET = 2000;

  public static SruRequest of(Profile profile, Origin origin, Form form) {
    // Only a client of SRU 1 names its version, so an unknown one is answered in that form.
    Version version =
        form.first("version")
            .map(number -> version(profile, number).orElse(Version.V1_2))
            .orElse(profile.version);
    Operation implied =
        form.names().contains("query") || form.names().contains("queryType")
            ? Operation.SEARCH
            : form.names().contains("scanClause") ? Operation.SCAN : Operation.EXPLAIN;
    return new SruRequest(
        profile,
        origin,
        form,
        version,
        form.first("operation")
            .map(word -> operation(word).orElse(Operation.EXPLAIN))
            .orElse(implied));
  }

  private static Optional<Version> version(Profile profile, String number) {
    return Stream.of(Version.values())
        .filter(version -> version.number.equals(number) && version.compareTo(profile.version) <= 0)
        .findFirst();
  }

  private static Optional<Operation> operation(String word) {
    return Stream.of(Operation.values())
        .filter(operation -> operation.word.equals(word))
        .findFirst();
  }

  /** Refuses what is wrong whatever the operation. */
  public void check() {
    if (form.first("version").filter(number -> version(profile, number).isEmpty()).isPresent()) {
      throw Code.UNSUPPORTED_VERSION.refusal(
          profile.version.number, "This address speaks SRU 1.1 to " + profile.version.number + ".");
    }
    Optional<String> word = form.first("operation");
    if (word.isPresent() && operation(word.get()).isEmpty()) {
      throw Code.UNSUPPORTED_OPERATION.refusal(
          word.get(),
          "There is no operation \"" + word.get() + "\". Use explain, searchRetrieve or scan.");
    }
    if (word.isEmpty() && version.isOld() && operation != Operation.EXPLAIN) {
      throw Code.MISSING_PARAMETER.refusal(
          "operation", "SRU " + version.number + " needs operation=" + operation.word + ".");
    }
    form.names().forEach(this::checkName);
    checkSingle(List.of());
    checkForm();
  }

  private void checkName(String name) {
    boolean extension = name.startsWith("x-");
    boolean ours =
        !extension
            || Stream.of(Operation.values())
                .anyMatch(other -> version.parameters(other).contains(name));
    if (ours && !version.parameters(operation).contains(name)) {
      throw Code.UNSUPPORTED_PARAMETER.refusal(
          name,
          "The operation "
              + operation.word
              + " of SRU "
              + version.number
              + " has no parameter \""
              + name
              + "\"."
              + (name.matches("p(Query|ScanClause)")
                  ? " Write this query in CQL; in zoomsh, put cql: before it."
                  : ""));
    }
    if (!extension) {
      checkOnce(name);
    }
  }

  /**
   * Refuses a request that was not read to its end, or has one of some parameters with two values.
   */
  public void checkSingle(List<String> names) {
    names.forEach(this::checkOnce);
    if (form.isTooLong()) {
      throw Code.UNSUPPORTED_PARAMETER.refusal(
          null, "The request has too many parameters. Give a list as one value, with commas.");
    }
  }

  private void checkOnce(String name) {
    if (Set.copyOf(form.all(name)).size() > 1) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          name, "The parameter \"" + name + "\" is given twice, with different values.");
    }
  }

  /** Checks the parameters that shape the response. */
  private void checkForm() {
    checkChoice(version.names.escaping(), Code.UNSUPPORTED_PACKING, "xml", "string");
    if (!version.isOld()) {
      checkChoice("recordPacking", Code.UNSUPPORTED_PACKING, "packed", "unpacked");
    }
    checkChoice("renderedBy", Code.UNSUPPORTED_VALUE, "client");
    for (String name : List.of("httpAccept", "responseType")) {
      if (form.first(name)
              .filter(type -> !XML_TYPE.matcher(type.replace(' ', '+')).matches())
              .isPresent()
          && !(name.equals("httpAccept") && feed().isPresent())) {
        throw Code.UNSUPPORTED_VALUE.refusal(
            name,
            "Responses come as application/sru+xml, and outside SOAP a search's also as application/atom+xml or application/rss+xml.");
      }
    }
    if (form.first("stylesheet").isPresent() && stylesheet().isEmpty()) {
      throw Code.UNSUPPORTED_STYLESHEET.refusal(
          form.first("stylesheet").get(),
          "A stylesheet must have a short address, relative or with http or https.");
    }
  }

  public void checkChoice(String name, Code code, String... allowed) {
    if (form.first(name).filter(value -> !List.of(allowed).contains(value)).isPresent()) {
      throw code.refusal(
          name, "The parameter \"" + name + "\" must be " + String.join(" or ", allowed) + ".");
    }
  }

  public String required(String name) {
    return form.first(name)
        .orElseThrow(
            () ->
                Code.MISSING_PARAMETER.refusal(name, "The parameter \"" + name + "\" is missing."));
  }

  /** A whole number. One that is too large for any result counts as the largest int. */
  public int number(String name, int least, int fallback) {
    Optional<String> value = form.first(name);
    if (value.isEmpty()) {
      return fallback;
    }
    Matcher digits = NUMBER.matcher(value.get().strip());
    long number =
        value.get().length() > 100 || !digits.matches()
            ? -1
            : digits.group(1).length() > 10 ? Integer.MAX_VALUE : Long.parseLong(digits.group(1));
    if (number < least) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          name, "The parameter \"" + name + "\" must be a whole number from " + least + " up.");
    }
    return (int) Math.min(number, Integer.MAX_VALUE);
  }

  public boolean isTrue(String name) {
    return form.first(name).filter("true"::equalsIgnoreCase).isPresent();
  }

  /** The feed that is wanted in place of SRU's response. */
  public Optional<FeedFormat> feed() {
    return form.first("httpAccept")
        .filter(type -> operation == Operation.SEARCH && !version.isOld() && !form.isEnveloped())
        .flatMap(FeedFormat::of);
  }

  public boolean wantsStrings() {
    return form.first(version.names.escaping()).filter("string"::equals).isPresent();
  }

  public Optional<String> stylesheet() {
    return form.first("stylesheet")
        .filter(address -> address.length() <= LONGEST_STYLESHEET)
        .map(Urls::mend)
        .filter(STYLESHEET.asMatchPredicate());
  }

  public String baseUrl() {
    return origin.root() + profile.path;
  }
}
