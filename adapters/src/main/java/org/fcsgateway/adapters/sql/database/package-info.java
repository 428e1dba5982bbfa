/**
 * Reaches a database read-only and within a deadline, and asks which tables it has. Uses {@code
 * dialect}.
 */
@NullMarked
package org.fcsgateway.adapters.sql.database;

import org.jspecify.annotations.NullMarked;
