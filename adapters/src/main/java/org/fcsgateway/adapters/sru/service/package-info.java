/**
 * One SRU service: how it is asked, what has been learnt about it, and what a dialect may do
 * otherwise. Uses {@code http}, {@code learnt} and {@code sruclient}.
 */
@NullMarked
package org.fcsgateway.adapters.sru.service;

import org.jspecify.annotations.NullMarked;
