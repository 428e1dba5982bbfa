/**
 * What a client is told when a request cannot be answered in full. Uses nothing else in the
 * gateway.
 */
@NullMarked
package org.fcsgateway.core.diagnostic;

import org.jspecify.annotations.NullMarked;
