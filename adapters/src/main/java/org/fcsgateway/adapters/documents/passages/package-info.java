/**
 * What the reader of one format is given, and what it gives. Uses {@code input}, and the paths of
 * {@code records}.
 */
@NullMarked
package org.fcsgateway.adapters.documents.passages;

import org.jspecify.annotations.NullMarked;
