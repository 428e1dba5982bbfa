/**
 * Searches the Corpus Workbench through long-lived {@code cqp} processes. Its translation into
 * CQP's query language also serves the Korp adapter.
 */
@NullMarked
package org.fcsgateway.adapters.cqp;

import org.jspecify.annotations.NullMarked;
