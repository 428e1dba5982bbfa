/**
 * The contract between the gateway and a kind of backend: what an adapter declares, what its route
 * is asked, and what the route gives back. Uses queries, settings, text, markup and XML.
 */
@NullMarked
package org.fcsgateway.core.backend;

import org.jspecify.annotations.NullMarked;
