/**
 * {@code type: cqp}: the Corpus Workbench, through long-lived {@code cqp} processes. Uses the core,
 * {@code corpus} and {@code corpus.cwb}.
 */
@NullMarked
package org.fcsgateway.adapters.cqp;

import org.jspecify.annotations.NullMarked;
