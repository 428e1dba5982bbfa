package org.fcsgateway.adapters.xquery;

import java.util.List;

/**
 * The part of a query that picks a search's candidates.
 *
 * @param found an expression for those of {@code $scoped} that are candidates
 * @param shown an expression for {@code $record} as it is to be sent
 * @param checks expressions for a {@code refusal} element, which comes if the result would be wrong
 */
record RecordSelection(String found, String shown, List<String> checks) {}
