/**
 * {@code type: nosketch}: corpora of Manatee behind Bonito, the server of NoSketch Engine. Uses the
 * core, the HTTP layer, {@code corpus} and {@code corpus.spans}.
 */
@NullMarked
package org.fcsgateway.adapters.nosketch;

import org.jspecify.annotations.NullMarked;
