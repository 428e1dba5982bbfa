/**
 * {@code type: oai-pmh}: the files of a repository's items, which are downloaded and then read as
 * any files are. Uses {@code documents}, {@code http} and the core.
 */
@NullMarked
package org.fcsgateway.adapters.oai;

import org.jspecify.annotations.NullMarked;
