/** Reads what a reader sees of HTML, XML and JSON. Uses text, diagnostics, jsoup and Jackson. */
@NullMarked
package org.fcsgateway.core.markup;

import org.jspecify.annotations.NullMarked;
