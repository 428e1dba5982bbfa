/**
 * Holds a resource's filter, also one in Lucene's query syntax, against a record's own fields.
 * Shared by the backends whose index may lag behind their records; uses the core alone.
 */
@NullMarked
package org.fcsgateway.adapters.filters;

import org.jspecify.annotations.NullMarked;
