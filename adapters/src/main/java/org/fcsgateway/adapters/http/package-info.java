/**
 * What all backends that are web services share: the contract of an adapter, the steps of the
 * default route, failover, and the reading of answers. Uses camel-http, its {@code client} and the
 * core, and knows no kind of backend.
 */
@NullMarked
package org.fcsgateway.adapters.http;

import org.jspecify.annotations.NullMarked;
