package org.fcsgateway.server.numbers;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.search.Inquiry;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;
import org.fcsgateway.server.sru.request.Profile;
import org.fcsgateway.server.sru.request.SearchRequest;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.tables.TableFormat;
import org.fcsgateway.server.walk.Narrowing;

/**
 * A search whose answer is a table.
 *
 * @param backends those that it goes to, each with its resources
 */
public record TableRequest(
    Federation federation,
    SruRequest request,
    SearchRequest search,
    TableFormat format,
    Map<RunningBackend, List<Resource>> backends) {
  private static final List<String> COMMON = List.of("query", "queryType", "format");
  private static final int MOST_NAMED = 10;

  /** Refuses any parameter that would be passed over, such as a misspelt one. */
  public static TableRequest read(
      Federation federation, Origin origin, Form form, List<String> own) {
    List<String> known = Stream.concat(COMMON.stream(), own.stream()).toList();
    for (String name : form.names()) {
      boolean isKnown =
          known.contains(name)
              || (name.startsWith("x-")
                  && (name.equals(Narrowing.PARAMETER) || !name.startsWith("x-gateway-")));
      if (!isKnown) {
        throw Code.UNSUPPORTED_PARAMETER.refusal(
            name,
            "There is no parameter \""
                + name
                + "\" here. The parameters are: "
                + String.join(", ", known)
                + ", x-fcs-context, "
                + Narrowing.PARAMETER
                + ".");
      }
    }
    SruRequest request = SruRequest.of(Profile.CORE_2, origin, form);
    request.checkSingle(known);
    TableFormat format = formatOf(form);
    SearchRequest search = SearchRequest.read(request, federation);
    return new TableRequest(
        federation, request, search, format, federation.backendsFor(search.inquiry()));
  }

  public static TableFormat formatOf(Form form) {
    return TableFormat.of(form.first("format").orElse("json"));
  }

  public Inquiry inquiry() {
    return search.inquiry();
  }

  public Form form() {
    return request.form();
  }

  /** What was asked, as a table says it. */
  public Map<String, Object> asked() {
    ResourceScope scope = inquiry().scope();
    Map<String, Object> asked = new LinkedHashMap<>();
    asked.put("query", request.required("query"));
    asked.put("narrowedBy", inquiry().narrowing().source());
    asked.put(
        "resources",
        scope.catalogue().isAll(scope.resources())
            ? "all"
            : scope.resources().size() > MOST_NAMED
                ? scope.resources().size() + " resources"
                : scope.resources().stream().map(Resource::pid).collect(joining(" ")));
    return asked;
  }

  /** The day of the data: that of its snapshot, or else today, in UTC. */
  public static String day(Optional<Instant> snapshot) {
    return LocalDate.ofInstant(snapshot.orElseGet(Instant::now), ZoneOffset.UTC).toString();
  }
}
