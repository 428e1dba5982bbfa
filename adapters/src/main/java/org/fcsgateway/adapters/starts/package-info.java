/**
 * {@code type: starts}: the sources of a resource that speaks Stanford's STARTS protocol. It uses
 * the core and the HTTP layer.
 */
@NullMarked
package org.fcsgateway.adapters.starts;

import org.jspecify.annotations.NullMarked;
