/**
 * {@code type: elasticsearch}: an index of Elasticsearch or OpenSearch. It uses the core, the HTTP
 * layer, {@code filters} and {@code records}.
 */
@NullMarked
package org.fcsgateway.adapters.elasticsearch;

import org.jspecify.annotations.NullMarked;
