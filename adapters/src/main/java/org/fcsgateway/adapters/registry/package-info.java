/**
 * Reads the endpoints, centres and consortia of a CLARIN Centre Registry. Uses the core and the
 * HTTP layer.
 */
@NullMarked
package org.fcsgateway.adapters.registry;

import org.jspecify.annotations.NullMarked;
