/**
 * {@code type: http}: any search API or form that a configuration describes. Uses its {@code form}
 * and {@code paths}, and the shared syntax, records and HTTP packages.
 */
@NullMarked
package org.fcsgateway.adapters.searchapi;

import org.jspecify.annotations.NullMarked;
