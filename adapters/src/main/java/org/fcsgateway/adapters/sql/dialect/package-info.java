/** How each kind of database spells what the adapter needs. Uses only the core. */
@NullMarked
package org.fcsgateway.adapters.sql.dialect;

import org.jspecify.annotations.NullMarked;
