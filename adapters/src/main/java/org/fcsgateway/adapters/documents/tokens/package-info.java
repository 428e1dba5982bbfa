/**
 * Reads the formats that have a token on each line: CoNLL-U and vertical files. Uses {@code
 * passages} and {@code input}.
 */
@NullMarked
package org.fcsgateway.adapters.documents.tokens;

import org.jspecify.annotations.NullMarked;
