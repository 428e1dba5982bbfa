/**
 * Writes each hit of a search as a row, for {@code /export}. Uses the walks through hits, the
 * tables, and the requests of {@code numbers}.
 */
@NullMarked
package org.fcsgateway.server.export;

import org.jspecify.annotations.NullMarked;
