package org.fcsgateway.server.terms;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.diagnostic.Diagnostic;

/**
 * The merged answer to a scan.
 *
 * @param isWhole whether each backend that has the index answered, so that its ends are known
 * @param snapshot the date of the oldest snapshot that has answered
 */
public record TermPage(
    TermWindow.Cut terms,
    boolean isWhole,
    List<Diagnostic> diagnostics,
    Optional<Instant> snapshot) {}
