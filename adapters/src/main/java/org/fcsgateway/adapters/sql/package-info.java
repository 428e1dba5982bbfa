/**
 * The {@code sql} backend: proposes rows of SQLite, PostgreSQL, MariaDB or any JDBC database, with
 * the help of a full-text index where that loses nothing. Uses core, camel-sql and HikariCP.
 */
@NullMarked
package org.fcsgateway.adapters.sql;

import org.jspecify.annotations.NullMarked;
