/**
 * Makes a dictionary of records that are XML elements, for every kind of backend that has such.
 * Uses {@code records} and the core.
 */
@NullMarked
package org.fcsgateway.adapters.entries;

import org.jspecify.annotations.NullMarked;
