/**
 * The query language and the concordances of the Corpus Workbench, however it is reached. Uses the
 * core and {@code corpus}.
 */
@NullMarked
package org.fcsgateway.adapters.corpus.cwb;

import org.jspecify.annotations.NullMarked;
