/**
 * {@code type: blacklab}: corpora of BlackLab Server 3 and 4. Uses the core, the HTTP layer, {@code
 * corpus} and {@code corpus.spans}.
 */
@NullMarked
package org.fcsgateway.adapters.blacklab;

import org.jspecify.annotations.NullMarked;
