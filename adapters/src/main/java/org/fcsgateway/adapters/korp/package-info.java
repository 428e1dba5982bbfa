/**
 * {@code type: korp}: corpora behind Korp's web API. It uses the core, the HTTP layer, and the
 * translation of the {@code cqp} package.
 */
@NullMarked
package org.fcsgateway.adapters.korp;

import org.jspecify.annotations.NullMarked;
