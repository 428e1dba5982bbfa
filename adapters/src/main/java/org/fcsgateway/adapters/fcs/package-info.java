/**
 * {@code type: fcs}: another FCS endpoint, of any generation. It uses the core, the HTTP layer, and
 * the reading of responses in the {@code sru} package.
 */
@NullMarked
package org.fcsgateway.adapters.fcs;

import org.jspecify.annotations.NullMarked;
