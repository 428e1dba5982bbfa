package org.fcsgateway.server.walk;

import java.util.List;
import org.fcsgateway.core.backend.Fields;

/** Any unit of a backend, hit or not. It holds only until the walk goes on. */
public interface Passage {
  Fields fields();

  /** How many tokens or words it has. */
  int size();

  /** Its tokens' values in a field, or else the words of its running text. */
  List<String> values(String field);
}
