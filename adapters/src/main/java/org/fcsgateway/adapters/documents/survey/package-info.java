/**
 * Decides which files of a collection are read, and as what, and gives an account of them. Uses the
 * readers, {@code making} and {@code input}.
 */
@NullMarked
package org.fcsgateway.adapters.documents.survey;

import org.jspecify.annotations.NullMarked;
