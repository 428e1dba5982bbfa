/**
 * Builds one backend's HTTP client, with its logins, proxies, redirects and limits. Uses Apache's
 * client and the core, and only the package above it calls a service with it.
 */
@NullMarked
package org.fcsgateway.adapters.http.client;

import org.jspecify.annotations.NullMarked;
