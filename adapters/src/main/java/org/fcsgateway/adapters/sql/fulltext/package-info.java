/**
 * {@code match: backend}: searches with the engine's own full-text index. Uses {@code dialect},
 * {@code database} and {@code table}.
 */
@NullMarked
package org.fcsgateway.adapters.sql.fulltext;

import org.jspecify.annotations.NullMarked;
