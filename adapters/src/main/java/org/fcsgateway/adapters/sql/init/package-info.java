/**
 * Looks through a database and proposes settings. Uses {@code dialect}, {@code database}, {@code
 * table}, {@code tokens} and {@code fulltext}.
 */
@NullMarked
package org.fcsgateway.adapters.sql.init;

import org.jspecify.annotations.NullMarked;
