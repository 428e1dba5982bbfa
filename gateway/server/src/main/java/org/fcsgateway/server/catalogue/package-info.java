/**
 * The tree of resources, and the part of it that a request means. Uses the core, and what a caller
 * has access to.
 */
@NullMarked
package org.fcsgateway.server.catalogue;

import org.jspecify.annotations.NullMarked;
