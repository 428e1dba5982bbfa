/**
 * {@code type: route}: a centre's own Camel route and stylesheet as a backend. Uses the shared
 * syntax, records and HTTP packages.
 */
@NullMarked
package org.fcsgateway.adapters.route;

import org.jspecify.annotations.NullMarked;
