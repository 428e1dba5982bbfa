package org.fcsgateway.adapters.files;

import java.util.List;
import org.fcsgateway.adapters.documents.backend.FileKeys;
import org.fcsgateway.adapters.documents.backend.StockBackend;
import org.fcsgateway.adapters.documents.input.PathChoice;
import org.fcsgateway.adapters.documents.survey.FileCollection;
import org.fcsgateway.adapters.documents.survey.FilePart;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** The files that {@code path} chooses. */
final class FilesBackend extends StockBackend {
  private final FileCollection collection;

  FilesBackend(BackendSettings settings) {
    this(settings, FileKeys.collection(settings.section()));
  }

  private FilesBackend(BackendSettings settings, FileCollection collection) {
    super(settings, collection);
    this.collection = collection;
  }

  @Override
  public Stock stock(Stock.Progress progress, Deadline deadline) {
    return stockOf(collection, progress, deadline);
  }

  @Override
  protected List<FilePart> partsToSample(List<Filter> scope, Deadline deadline) {
    return stockOf(collection, (what, done, total) -> {}, deadline).files();
  }

  @Override
  public boolean ping(Deadline deadline) {
    for (PathChoice path : settings.section().get(FileKeys.PATH)) {
      if (!path.exists()) {
        throw new BackendFailure(path + " does not exist");
      }
    }
    return true;
  }

  @Override
  public void close() {}
}
