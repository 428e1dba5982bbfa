/**
 * Reads what a stylesheet makes of a native record: its text, highlights and fields. Shared by the
 * backends whose answers are XML or JSON; uses the core alone.
 */
@NullMarked
package org.fcsgateway.adapters.records;

import org.jspecify.annotations.NullMarked;
