/**
 * Reads TEI, TMX, the layouts of OCR and other XML as streams. Uses {@code passages}, {@code input}
 * and Woodstox.
 */
@NullMarked
package org.fcsgateway.adapters.documents.xml;

import org.jspecify.annotations.NullMarked;
