/**
 * The one reader of fields' values, so that comparisons, sorting, facets and scan agree. Uses text.
 */
@NullMarked
package org.fcsgateway.core.values;

import org.jspecify.annotations.NullMarked;
