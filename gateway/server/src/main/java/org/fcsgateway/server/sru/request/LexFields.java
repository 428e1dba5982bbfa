package org.fcsgateway.server.sru.request;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.lex.LexField;

/** Reads {@code x-fcs-lex-fields}. */
final class LexFields {
  private static final String PARAMETER = "x-fcs-lex-fields";

  /** Only a client of LexFCS 1.0 names fields, so only that gets those which the draft lacks. */
  private static final Set<LexField> BY_DEFAULT =
      Stream.of(LexField.values())
          .filter(LexField::isInDraft)
          .collect(Collectors.toUnmodifiableSet());

  private LexFields() {}

  /** Those that are named. {@code any} stands for all. */
  static Set<LexField> asked(Form form) {
    Set<LexField> asked = EnumSet.noneOf(LexField.class);
    form.forEachItem(
        PARAMETER,
        name ->
            asked.addAll(
                name.equalsIgnoreCase("any")
                    ? List.of(LexField.values())
                    : LexField.named(name).stream().toList()));
    return asked;
  }

  /** Those of the Lex view, which always has the lemma. */
  static Set<LexField> shown(SruRequest request, List<Diagnostic> diagnostics) {
    Optional<String> given = request.form().first(PARAMETER);
    if (request.profile().descriptionVersion < 2 || given.isEmpty()) {
      return request.profile().descriptionVersion < 2 ? Set.of() : BY_DEFAULT;
    }
    List<String> unknown = new ArrayList<>();
    request
        .form()
        .forEachItem(
            PARAMETER,
            name -> {
              if (unknown.isEmpty()
                  && LexField.named(name).isEmpty()
                  && !name.matches("(?i)any|lang")) {
                unknown.add(name);
              }
            });
    unknown.forEach(
        name ->
            diagnostics.add(
                Code.UNSUPPORTED_VALUE.with(PARAMETER, "LexFCS has no field \"" + name + "\".")));
    Set<LexField> shown = asked(request.form());
    shown.add(LexField.LEMMA);
    return shown;
  }
}
