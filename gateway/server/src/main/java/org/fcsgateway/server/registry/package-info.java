/**
 * Decides which entries of a registry become backends, and under which names. Uses the
 * configuration and the core's {@code EndpointRegistry}, and starts no backend itself.
 */
@NullMarked
package org.fcsgateway.server.registry;

import org.jspecify.annotations.NullMarked;
