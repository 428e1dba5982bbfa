/**
 * {@code type: fcs}: another FCS endpoint, of any generation. Uses the core, the HTTP layer, the
 * record reader and {@code sruclient}.
 */
@NullMarked
package org.fcsgateway.adapters.fcs;

import org.jspecify.annotations.NullMarked;
