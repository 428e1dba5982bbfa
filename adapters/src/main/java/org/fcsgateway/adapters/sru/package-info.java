/**
 * {@code type: sru}: services of SRU 1.1, 1.2 and 2.0, Meresco among them. Uses the core, the HTTP
 * layer, the record reader and {@code sruclient}.
 */
@NullMarked
package org.fcsgateway.adapters.sru;

import org.jspecify.annotations.NullMarked;
