/**
 * Keeps the catalogue up to date with what backends and a registry list. Uses the running backends,
 * and the selection from a registry.
 */
@NullMarked
package org.fcsgateway.server.imports;

import org.jspecify.annotations.NullMarked;
