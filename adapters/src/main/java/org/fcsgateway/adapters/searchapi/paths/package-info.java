/**
 * Selects parts of an answer by JSONPath, XPath or CSS selectors, all behind one interface. Uses
 * JsonPath, Saxon and jsoup, with {@code http} and {@code records}.
 */
@NullMarked
package org.fcsgateway.adapters.searchapi.paths;

import org.jspecify.annotations.NullMarked;
