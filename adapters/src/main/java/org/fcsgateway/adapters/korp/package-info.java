/**
 * {@code type: korp}: corpora behind Korp's web API. Uses the core, the HTTP layer, {@code corpus}
 * and {@code corpus.cwb}.
 */
@NullMarked
package org.fcsgateway.adapters.korp;

import org.jspecify.annotations.NullMarked;
