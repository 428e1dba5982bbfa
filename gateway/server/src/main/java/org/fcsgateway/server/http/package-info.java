/**
 * The gateway as a web server: the camel-jetty route, its limits, and what each path serves. Uses
 * the protocol and the federation.
 */
@NullMarked
package org.fcsgateway.server.http;

import org.jspecify.annotations.NullMarked;
