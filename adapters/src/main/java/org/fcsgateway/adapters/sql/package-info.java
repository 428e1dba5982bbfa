/**
 * The {@code sql} backend, for SQLite, PostgreSQL, MariaDB or any JDBC database: its settings, its
 * route's steps and its advice. Uses the core and the packages below it.
 */
@NullMarked
package org.fcsgateway.adapters.sql;

import org.jspecify.annotations.NullMarked;
