/**
 * Reads {@code gateway.yaml} into a checked configuration, and reports all that is wrong with it at
 * once. Uses the core's settings and the adapters' declarations, and knows nothing of HTTP.
 */
@NullMarked
package org.fcsgateway.server.config;

import org.jspecify.annotations.NullMarked;
