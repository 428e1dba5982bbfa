package org.fcsgateway.server.sru.request;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/** The versions of SRU, and the names in which they differ. */
public enum Version {
  V1_1("1.1", Names.SRU_1, "recordXPath sortKeys"),
  V1_2("1.2", Names.SRU_1, "recordXPath sortKeys"),
  V2_0("2.0", Names.SRU_2, "queryType sortKeys");

  /**
   * Namespaces and parameters.
   *
   * @param escaping the parameter and element that choose between XML and a string
   * @param parameters those that each operation has
   */
  @SuppressWarnings("Immutable")
  public record Names(
      String response, String scan, String diagnostic, String escaping, String parameters) {
    private static final String LOC = "http://www.loc.gov/zing/srw/";
    private static final String OASIS = "http://docs.oasis-open.org/ns/search-ws/";
    static final Names SRU_1 = new Names(LOC, LOC, LOC + "diagnostic/", "recordPacking", "");
    static final Names SRU_2 =
        new Names(
            OASIS + "sruResponse",
            OASIS + "scan",
            OASIS + "diagnostic",
            "recordXMLEscaping",
            "recordXMLEscaping httpAccept responseType renderedBy");
  }

  public final String number;

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings.
  public final Names names;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed once it is filled.
  private final Map<Operation, Set<String>> parameters = new EnumMap<>(Operation.class);

  Version(String number, Names names, String searchParameters) {
    this.number = number;
    this.names = names;
    for (Operation operation : Operation.values()) {
      String own = operation == Operation.SEARCH ? searchParameters : "";
      String all =
          String.join(
              " ", "operation version stylesheet", operation.parameters, names.parameters(), own);
      parameters.put(operation, Set.of(all.strip().split(" +")));
    }
  }

  public boolean isOld() {
    return this != V2_0;
  }

  Set<String> parameters(Operation operation) {
    return requireNonNull(parameters.get(operation));
  }
}
