package org.fcsgateway.server.catalogue;

import java.util.Collection;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.server.access.Access;

/**
 * Where to search.
 *
 * @param isWhole whether these are all the resources that the client meant
 * @param access what must be left out of them
 */
public record ResourceScope(
    Catalogue catalogue, Collection<Resource> resources, boolean isWhole, Access access) {
  /** The count that those of its backends are added to. */
  public Count noHits() {
    return isWhole ? Count.exact(0) : Count.minimum(0);
  }
}
