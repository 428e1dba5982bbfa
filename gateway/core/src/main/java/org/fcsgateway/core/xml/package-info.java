/** Reading, transforming and writing XML safely, with Saxon. Uses only diagnostics. */
@NullMarked
package org.fcsgateway.core.xml;

import org.jspecify.annotations.NullMarked;
