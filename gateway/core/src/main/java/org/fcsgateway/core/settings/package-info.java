/**
 * Reads a YAML file against declared keys and gathers every problem with its line. Uses text and
 * Jackson; the server and each adapter declare their own keys.
 */
@NullMarked
package org.fcsgateway.core.settings;

import org.jspecify.annotations.NullMarked;
