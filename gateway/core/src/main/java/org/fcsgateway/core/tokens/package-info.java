/**
 * Searching by tokens: patterns and their regular expressions, a corpus's layers and tag sets, and
 * tokenised sentences. Uses settings, text and diagnostics.
 */
@NullMarked
package org.fcsgateway.core.tokens;

import org.jspecify.annotations.NullMarked;
