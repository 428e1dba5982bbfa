/**
 * The fields and values of a dictionary's entries, as LexFCS has them. Uses {@code text} and {@code
 * xml}.
 */
@NullMarked
package org.fcsgateway.core.lex;

import org.jspecify.annotations.NullMarked;
