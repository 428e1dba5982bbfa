/**
 * The table of tokens: choosing sentences by it, and joining its rows. Uses {@code dialect}, {@code
 * database} and {@code table}.
 */
@NullMarked
package org.fcsgateway.adapters.sql.tokens;

import org.jspecify.annotations.NullMarked;
