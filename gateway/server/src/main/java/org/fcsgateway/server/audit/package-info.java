/**
 * Proves on a centre's own records that searches find what is there, and says what would mend them.
 * Uses the federation and the core.
 */
@NullMarked
package org.fcsgateway.server.audit;

import org.jspecify.annotations.NullMarked;
