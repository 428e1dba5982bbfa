/**
 * Meresco's dialect of SRU: its reading of CQL, its prefixes, sorting and drilldown. Uses {@code
 * service}, {@code learnt} and {@code sruclient}.
 */
@NullMarked
package org.fcsgateway.adapters.sru.meresco;

import org.jspecify.annotations.NullMarked;
