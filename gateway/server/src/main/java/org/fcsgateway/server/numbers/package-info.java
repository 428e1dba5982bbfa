/**
 * Counts all hits of a search by their values or their neighbours, for {@code /frequencies} and
 * {@code /collocations}. Uses the walks through hits, and reads its requests as SRU reads a search.
 */
@NullMarked
package org.fcsgateway.server.numbers;

import org.jspecify.annotations.NullMarked;
