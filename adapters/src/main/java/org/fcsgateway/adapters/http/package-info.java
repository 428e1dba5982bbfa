/**
 * The one HTTP layer of all backends that are web services: connections, credentials, limits, and
 * the reading of answers. Uses camel-http and the core, and knows no kind of backend.
 */
@NullMarked
package org.fcsgateway.adapters.http;

import org.jspecify.annotations.NullMarked;
