/**
 * Who is asking, and which resources they may not search. Uses the core and Nimbus, and knows
 * neither backends nor the protocol.
 */
@NullMarked
package org.fcsgateway.server.access;

import org.jspecify.annotations.NullMarked;
