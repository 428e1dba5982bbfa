package org.fcsgateway.adapters.documents.backend;

import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.BackendSettings;

/** What each kind that reads files says of itself. */
public abstract class StockAdapter implements Adapter {
  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.EXACT;
  }

  @Override
  public boolean readsFiles() {
    return true;
  }

  @Override
  public boolean holdsPaths(String field) {
    return field.equals(Metadata.FOLDER);
  }
}
