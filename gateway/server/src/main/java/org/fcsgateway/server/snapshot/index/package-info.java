/**
 * The Lucene index of a backend's units: its terms, and writing and reading it. Uses only the core.
 */
@NullMarked
package org.fcsgateway.server.snapshot.index;

import org.jspecify.annotations.NullMarked;
