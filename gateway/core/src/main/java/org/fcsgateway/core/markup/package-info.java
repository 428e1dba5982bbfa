/**
 * Reads what a reader sees of HTML, XML and JSON, and the tokens that XML marks. Uses text, tokens,
 * diagnostics, jsoup and Jackson.
 */
@NullMarked
package org.fcsgateway.core.markup;

import org.jspecify.annotations.NullMarked;
