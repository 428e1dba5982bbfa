/**
 * What engines for annotated corpora share: their settings, and the way from a term to tests of
 * stored tokens. Uses the core alone.
 */
@NullMarked
package org.fcsgateway.adapters.corpus;

import org.jspecify.annotations.NullMarked;
