/**
 * Characters, encodings, sentences and templates: what the gateway knows about plain text. Uses
 * only ICU.
 */
@NullMarked
package org.fcsgateway.core.text;

import org.jspecify.annotations.NullMarked;
