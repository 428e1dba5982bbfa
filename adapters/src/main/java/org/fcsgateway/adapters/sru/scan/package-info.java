/**
 * Walks an index by a service's own scan operation. Uses {@code service}, {@code http} and {@code
 * sruclient}.
 */
@NullMarked
package org.fcsgateway.adapters.sru.scan;

import org.jspecify.annotations.NullMarked;
