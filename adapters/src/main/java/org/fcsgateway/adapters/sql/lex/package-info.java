/**
 * The values of a dictionary's entries that stand in tables of their own. Uses {@code database},
 * {@code dialect}, {@code live} and {@code table}.
 */
@NullMarked
package org.fcsgateway.adapters.sql.lex;

import org.jspecify.annotations.NullMarked;
