/**
 * The one pager: it turns the pages of any backend, and holds them against each other. Uses the
 * core alone.
 */
@NullMarked
package org.fcsgateway.server.paging;

import org.jspecify.annotations.NullMarked;
