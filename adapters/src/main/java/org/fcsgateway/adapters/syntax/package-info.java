/**
 * Writes a query in the search-box syntax that a service is declared to have, or refuses it. Shared
 * by the backends that take a query as one string; uses the core alone.
 */
@NullMarked
package org.fcsgateway.adapters.syntax;

import org.jspecify.annotations.NullMarked;
