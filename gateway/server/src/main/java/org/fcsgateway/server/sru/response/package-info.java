/**
 * Writes the responses to searches and scans, and what all responses share. Uses the requests, and
 * the pages of hits and terms.
 */
@NullMarked
package org.fcsgateway.server.sru.response;

import org.jspecify.annotations.NullMarked;
