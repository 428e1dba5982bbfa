package org.fcsgateway.core.diagnostic;

import org.jspecify.annotations.Nullable;

/** The diagnostics of SRU and FCS that the gateway gives. */
public enum Code {
  GENERAL_ERROR(1),
  UNAVAILABLE(2),
  AUTHENTICATION(3),
  UNSUPPORTED_OPERATION(4),
  UNSUPPORTED_VERSION(5),
  UNSUPPORTED_VALUE(6),
  MISSING_PARAMETER(7),
  UNSUPPORTED_PARAMETER(8),
  QUERY_SYNTAX(10),
  QUERY_TOO_LONG(12),
  PARENTHESES(13),
  QUOTES(14),
  UNSUPPORTED_CONTEXT_SET(15),
  UNSUPPORTED_INDEX(16),
  UNSUPPORTED_RELATION(19),
  UNSUPPORTED_RELATION_MODIFIER(20),
  CONTRADICTORY_MODIFIERS(21),
  NEEDLESS_ESCAPE(26),
  EMPTY_TERM(27),
  UNSUPPORTED_MASKING(28),
  UNSUPPORTED_ANCHORING(31),
  MISPLACED_ANCHOR(32),
  STOP_WORD(35),
  INVALID_TERM(36),
  UNSUPPORTED_BOOLEAN(37),
  TOO_MANY_BOOLEANS(38),
  UNSUPPORTED_PROXIMITY(39),
  UNSUPPORTED_PROXIMITY_RELATION(40),
  UNSUPPORTED_DISTANCE(41),
  UNSUPPORTED_PROXIMITY_UNIT(42),
  UNSUPPORTED_BOOLEAN_MODIFIER(46),
  CANNOT_PROCESS_QUERY(47),
  UNSUPPORTED_QUERY_FEATURE(48),
  PARTIAL_RESULT(59),
  START_OUT_OF_RANGE(61),
  RECORD_FAILED(63),
  UNKNOWN_SCHEMA(66),
  RECORD_UNREADABLE(67),
  NOT_AUTHORISED(68),
  UNSUPPORTED_PACKING(71),
  UNSUPPORTED_XPATH(72),
  UNSUPPORTED_SORT(80),
  UNSUPPORTED_SORT_SEQUENCE(82),
  TOO_MANY_SORT_KEYS(84),
  UNSUPPORTED_SORT_SCHEMA(87),
  UNSUPPORTED_SORT_CASE(91),
  UNSUPPORTED_SORT_MISSING(92),
  UNSUPPORTED_STYLESHEET(111),
  POSITION_OUT_OF_RANGE(120),
  TOO_MANY_TERMS(121),
  INVALID_PID(Code.FCS, 1),
  SCOPE_NARROWED(Code.FCS, 2),
  TOO_MANY_RESOURCES(Code.FCS, 3),
  INVALID_DATA_VIEW(Code.FCS, 4),
  FCS_SYNTAX(Code.FCS, 10),
  FCS_TOO_COMPLEX(Code.FCS, 11),
  FCS_REWRITTEN(Code.FCS, 12),
  FCS_HINT(Code.FCS, 14);

  /** What the URIs of SRU's own diagnostics start with. */
  public static final String SRU = "info:srw/diagnostic/1/";

  private static final String FCS = "http://clarin.eu/fcs/diagnostic/";

  private final String uri;

  Code(int number) {
    this(SRU, number);
  }

  Code(String list, int number) {
    uri = list + number;
  }

  public String uri() {
    return uri;
  }

  public Diagnostic with(@Nullable String details, String message) {
    return new Diagnostic(uri, details, message);
  }

  public Refusal refusal(@Nullable String details, String message) {
    return new Refusal(with(details, message));
  }
}
