/**
 * {@code type: files}: folders, files and archives, which are searched in their snapshot. Uses
 * {@code documents}, {@code entries} and the core.
 */
@NullMarked
package org.fcsgateway.adapters.files;

import org.jspecify.annotations.NullMarked;
