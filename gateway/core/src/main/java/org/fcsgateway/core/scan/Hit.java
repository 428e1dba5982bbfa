package org.fcsgateway.core.scan;

import java.util.List;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.text.Span;

/**
 * What becomes one record of a response.
 *
 * @param marks in order and without overlap
 * @param origin the row or record that the hit was found in
 */
public record Hit(String text, List<Span> marks, Candidate origin) {}
