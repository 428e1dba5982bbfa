/**
 * Searches engines that report every span which matches, and so cannot be left to decide: the
 * engine proposes sentences, and the matcher finds the hits in them. Uses the core, the HTTP layer
 * and {@code corpus}.
 */
@NullMarked
package org.fcsgateway.adapters.corpus.spans;

import org.jspecify.annotations.NullMarked;
