/**
 * {@code type: opensearch}: services that answer a URL template with an RSS or Atom feed. Uses the
 * shared syntax, records and HTTP packages.
 */
@NullMarked
package org.fcsgateway.adapters.opensearch;

import org.jspecify.annotations.NullMarked;
