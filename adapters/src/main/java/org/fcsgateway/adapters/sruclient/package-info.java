/**
 * What every client of SRU needs: its addresses, CQL, SOAP envelopes and the reading of responses.
 * Uses the core and the HTTP layer.
 */
@NullMarked
package org.fcsgateway.adapters.sruclient;

import org.jspecify.annotations.NullMarked;
