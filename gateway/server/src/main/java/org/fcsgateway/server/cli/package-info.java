/** The command line: one class for each command. May use all of the server. */
@NullMarked
package org.fcsgateway.server.cli;

import org.jspecify.annotations.NullMarked;
