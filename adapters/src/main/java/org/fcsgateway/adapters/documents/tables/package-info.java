/**
 * Reads CSV, TSV, XLSX and JSON as rows, which are texts or describe texts. Uses {@code passages},
 * {@code input}, Commons CSV and fastexcel.
 */
@NullMarked
package org.fcsgateway.adapters.documents.tables;

import org.jspecify.annotations.NullMarked;
