/**
 * The one cache for all that is learnt from a backend, which expires so that a change is noticed.
 * Uses Caffeine and the core.
 */
@NullMarked
package org.fcsgateway.adapters.learnt;

import org.jspecify.annotations.NullMarked;
