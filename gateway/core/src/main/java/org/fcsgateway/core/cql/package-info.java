/**
 * The syntax of CQL 1.2: a parser for all of it, and its tree. Uses only diagnostics; what a query
 * means is decided in the query package.
 */
@NullMarked
package org.fcsgateway.core.cql;

import org.jspecify.annotations.NullMarked;
