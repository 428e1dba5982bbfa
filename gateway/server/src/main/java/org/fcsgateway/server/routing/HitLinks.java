package org.fcsgateway.server.routing;

import java.util.Optional;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.tokens.Tokens;

/** The PID and the address of a hit's record, by a backend's templates. */
record HitLinks(BackendSettings settings, TokenTimes times) {
  /** Takes that of the hit's resource. */
  Optional<String> pid(Fields fields, Optional<String> resource) {
    return settings
        .section()
        .find(BackendSettings.PID)
        .flatMap(template -> template.fill(fields::values))
        .or(fields::pid)
        .or(() -> resource);
  }

  /** Takes the record's tokens if the hit was not found on them. */
  Optional<String> link(Hit found, Optional<Tokens> looked) {
    return settings
        .section()
        .find(BackendSettings.LINK)
        .flatMap(
            link ->
                link.fill(
                    times.fieldsOf(
                        looked
                            .filter(known -> known.size() > 0 && times.areInLink())
                            .map(known -> TokenMarks.onto(known, found))
                            .orElse(found))))
        .or(found.origin().fields()::link);
  }
}
