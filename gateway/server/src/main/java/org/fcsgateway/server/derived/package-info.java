/**
 * The resources that come from the data: the children of {@code for-each}, and the holdings of a
 * stock. Uses the running backends, their snapshots and the catalogue.
 */
@NullMarked
package org.fcsgateway.server.derived;

import org.jspecify.annotations.NullMarked;
