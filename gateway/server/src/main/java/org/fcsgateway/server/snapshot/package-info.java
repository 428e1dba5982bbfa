/**
 * Builds, keeps and renews a backend's snapshot, and knows no kind of backend. Uses {@code index}
 * and {@code search}, and the core.
 */
@NullMarked
package org.fcsgateway.server.snapshot;

import org.jspecify.annotations.NullMarked;
