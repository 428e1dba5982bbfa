/** Reads plain text, and HTML. Uses {@code passages} and {@code input}. */
@NullMarked
package org.fcsgateway.adapters.documents.plain;

import org.jspecify.annotations.NullMarked;
