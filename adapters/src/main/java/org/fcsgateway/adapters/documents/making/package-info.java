/**
 * Makes records of what a reader finds in one file, and notes what that was. Uses {@code passages},
 * {@code tables} and {@code input}.
 */
@NullMarked
package org.fcsgateway.adapters.documents.making;

import org.jspecify.annotations.NullMarked;
