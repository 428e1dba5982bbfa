/**
 * {@code type: solr}: a core of one Solr, or a SolrCloud collection. It uses the core, the HTTP
 * layer, {@code filters} and {@code records}.
 */
@NullMarked
package org.fcsgateway.adapters.solr;

import org.jspecify.annotations.NullMarked;
