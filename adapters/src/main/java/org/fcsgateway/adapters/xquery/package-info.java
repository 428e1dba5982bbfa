/**
 * {@code type: xquery}: a collection of eXist-db or a database of BaseX, over REST. It uses the
 * core, the HTTP layer and {@code records}.
 */
@NullMarked
package org.fcsgateway.adapters.xquery;

import org.jspecify.annotations.NullMarked;
