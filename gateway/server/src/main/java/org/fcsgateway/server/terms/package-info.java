/**
 * The terms of an index, for SRU's scan: what they are, their order, and picking those around a
 * start. Uses the core, and the way in which snapshots list records and cut words.
 */
@NullMarked
package org.fcsgateway.server.terms;

import org.jspecify.annotations.NullMarked;
