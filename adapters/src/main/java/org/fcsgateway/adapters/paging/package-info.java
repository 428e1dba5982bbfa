/**
 * Pages through a service by index or by page number, and notices one that repeats itself. Shared
 * by the backends whose services have no protocol for that; uses the core and Camel.
 */
@NullMarked
package org.fcsgateway.adapters.paging;

import org.jspecify.annotations.NullMarked;
