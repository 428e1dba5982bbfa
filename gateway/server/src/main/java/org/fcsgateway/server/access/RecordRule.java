package org.fcsgateway.server.access;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.settings.Place;

/**
 * Restricts records of a backend by their own fields, whether or not a resource stands for them
 * yet.
 *
 * @param parts what the backend can be asked to leave out
 * @param test gives any record's restriction, which is none or one of the kinds
 */
public record RecordRule(
    String backend,
    Map<Filter, Restriction> parts,
    Function<Fields, Restriction> test,
    Set<Restriction> kinds,
    Place place) {}
