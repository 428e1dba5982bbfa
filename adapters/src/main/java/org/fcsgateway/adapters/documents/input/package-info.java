/**
 * Finds files in folders and archives, within limits, and decodes their text. Uses Commons Compress
 * and the core.
 */
@NullMarked
package org.fcsgateway.adapters.documents.input;

import org.jspecify.annotations.NullMarked;
