package org.fcsgateway.server.snapshot;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.LockObtainFailedException;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** A snapshot was not built. The message says why, for the administrator. */
public final class SnapshotFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  SnapshotFailure(Path folder, Throwable failure) {
    super(reason(folder, failure), failure);
  }

  /** Whether another gateway or command is building in the same folder. */
  public boolean isBusy() {
    return getCause() instanceof LockObtainFailedException;
  }

  private static String reason(Path folder, Throwable failure) {
    String cause = BackendFailure.describe(failure);
    if (failure instanceof LockObtainFailedException) {
      return "another gateway or command is building one in " + folder + ".";
    }
    if (failure instanceof OutOfMemoryError) {
      return "the Java heap is too small. Raise it with JAVA_OPTS=-Xmx.";
    }
    if (!(failure instanceof IOException || failure instanceof AlreadyClosedException)) {
      return "the backend failed: " + cause;
    }
    return "the folder "
        + folder
        + " cannot be written ("
        + (failure instanceof AccessDeniedException
            ? "permission denied"
            : failure instanceof FileAlreadyExistsException ? "a file is in its place" : cause)
        + "). Check its permissions and free space, or name another with \"snapshot: {folder: DIR}\".";
  }
}
