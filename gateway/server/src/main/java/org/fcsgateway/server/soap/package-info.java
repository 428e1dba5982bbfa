/**
 * SRU over SOAP: turns an envelope into the parameters of an ordinary request, and puts the
 * ordinary response into an envelope. Uses the protocol, and knows nothing of HTTP's server.
 */
@NullMarked
package org.fcsgateway.server.soap;

import org.jspecify.annotations.NullMarked;
