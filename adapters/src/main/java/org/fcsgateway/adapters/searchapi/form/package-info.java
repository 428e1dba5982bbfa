/**
 * What the configuration or a preset says about a search API: its keys, its requests, and where an
 * answer has its parts. Uses {@code paths}, {@code http} and {@code syntax}, and calls nothing
 * itself.
 */
@NullMarked
package org.fcsgateway.adapters.searchapi.form;

import org.jspecify.annotations.NullMarked;
