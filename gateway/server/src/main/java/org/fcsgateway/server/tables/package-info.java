/** Writes rows as JSON, JSON lines, CSV or a workbook, one after another. Uses only the core. */
@NullMarked
package org.fcsgateway.server.tables;

import org.jspecify.annotations.NullMarked;
