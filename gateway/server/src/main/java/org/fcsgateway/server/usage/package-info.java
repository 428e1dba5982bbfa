/**
 * What each search has used, as the log and the metrics record it, and the report that adds logs
 * up. Uses the core.
 */
@NullMarked
package org.fcsgateway.server.usage;

import org.jspecify.annotations.NullMarked;
