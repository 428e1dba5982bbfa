/**
 * Searches SRU 1.1, 1.2 and 2.0 services, Meresco among them. Uses the core, the HTTP layer and the
 * record reader; its CQL writer and response reader serve other adapters too.
 */
@NullMarked
package org.fcsgateway.adapters.sru;

import org.jspecify.annotations.NullMarked;
