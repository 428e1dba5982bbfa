/**
 * Turns a backend's candidates into counted, marked and paged hits. Uses the matcher and the
 * adapter contract, and knows no backend.
 */
@NullMarked
package org.fcsgateway.core.scan;

import org.jspecify.annotations.NullMarked;
