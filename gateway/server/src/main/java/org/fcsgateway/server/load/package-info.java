/**
 * Shares threads, backends and memory fairly among searches, and ends the work that nobody waits
 * for. It uses the core alone.
 */
@NullMarked
package org.fcsgateway.server.load;

import org.jspecify.annotations.NullMarked;
