/**
 * Reads SRU requests, with the tables in which versions and generations of FCS differ. Uses the
 * federation, and writes no response.
 */
@NullMarked
package org.fcsgateway.server.sru.request;

import org.jspecify.annotations.NullMarked;
