/**
 * {@code type: solr}: a core of one Solr, or a SolrCloud collection. It uses the core and the HTTP
 * layer.
 */
@NullMarked
package org.fcsgateway.adapters.solr;

import org.jspecify.annotations.NullMarked;
