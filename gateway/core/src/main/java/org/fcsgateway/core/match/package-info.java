/**
 * The one matcher that decides what is a hit and what is marked in it, for every backend. Uses
 * queries and text.
 */
@NullMarked
package org.fcsgateway.core.match;

import org.jspecify.annotations.NullMarked;
