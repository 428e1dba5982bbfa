/**
 * The table of texts: its columns, the order of its rows, and reading them. Uses {@code dialect}
 * and {@code database}.
 */
@NullMarked
package org.fcsgateway.adapters.sql.table;

import org.jspecify.annotations.NullMarked;
