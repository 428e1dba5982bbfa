/**
 * The settings and the backend that all kinds share which read files. Uses {@code survey}, {@code
 * making}, {@code entries} and the core.
 */
@NullMarked
package org.fcsgateway.adapters.documents.backend;

import org.jspecify.annotations.NullMarked;
