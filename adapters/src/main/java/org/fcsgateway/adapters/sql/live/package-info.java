/**
 * {@code match: exact}: proposes the rows that hold a query's substrings, and remembers nothing.
 * Uses {@code dialect}, {@code database}, {@code table} and {@code tokens}.
 */
@NullMarked
package org.fcsgateway.adapters.sql.live;

import org.jspecify.annotations.NullMarked;
