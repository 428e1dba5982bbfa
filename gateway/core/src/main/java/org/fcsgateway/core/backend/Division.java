package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Set;
import org.fcsgateway.core.settings.Place;

/**
 * A part of a backend that {@code for-each} divides into resources. Their filters are not known
 * until the values have been listed.
 *
 * @param dividers the fields whose values make the resources, the outermost first
 * @param fields all that the records must have for it, the dividers too
 */
public record Division(Filter within, List<String> dividers, Set<String> fields, Place place) {}
