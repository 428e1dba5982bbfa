/**
 * The reading report: what the gateway has made of some stored records, and what looks wrong about
 * that. Uses the core and running backends.
 */
@NullMarked
package org.fcsgateway.server.reading;

import org.jspecify.annotations.NullMarked;
