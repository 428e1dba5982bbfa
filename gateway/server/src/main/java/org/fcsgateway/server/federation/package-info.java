/**
 * Puts together all that one configuration makes searchable. Uses the backends, imports, searches
 * and terms, of which none uses it.
 */
@NullMarked
package org.fcsgateway.server.federation;

import org.jspecify.annotations.NullMarked;
