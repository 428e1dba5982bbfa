/**
 * What a Basic Search query means, free of CQL's syntax: the tree that adapters translate and the
 * matcher evaluates. Uses the CQL syntax tree, text and diagnostics.
 */
@NullMarked
package org.fcsgateway.core.query;

import org.jspecify.annotations.NullMarked;
