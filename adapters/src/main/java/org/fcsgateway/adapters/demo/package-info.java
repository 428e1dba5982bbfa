/**
 * The corpus of the demo, as an SQLite database built from {@code examples/demo}. Uses JDBC and the
 * core's contract.
 */
@NullMarked
package org.fcsgateway.adapters.demo;

import org.jspecify.annotations.NullMarked;
