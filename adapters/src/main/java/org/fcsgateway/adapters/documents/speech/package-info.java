/**
 * Reads transcriptions in ELAN and CHAT, utterance by utterance. Uses {@code passages}, {@code xml}
 * and {@code input}.
 */
@NullMarked
package org.fcsgateway.adapters.documents.speech;

import org.jspecify.annotations.NullMarked;
