/**
 * Parses FCS-QL, the language of Advanced Search, into token patterns. Uses tokens, queries and
 * diagnostics.
 */
@NullMarked
package org.fcsgateway.core.fcsql;

import org.jspecify.annotations.NullMarked;
