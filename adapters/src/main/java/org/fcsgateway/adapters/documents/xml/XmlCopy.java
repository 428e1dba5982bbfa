package org.fcsgateway.adapters.documents.xml;

import java.util.Optional;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.core.xml.XmlWriter;

/** One element that is being written down whole. */
final class XmlCopy {
  private final XmlWriter out = new XmlWriter();
  private final int most;
  private int depth;

  /** Takes how many characters it may have. */
  XmlCopy(XmlTag root, int most) throws Unreadable {
    this.most = most;
    start(root);
  }

  void start(XmlTag tag) throws Unreadable {
    tag.write(out);
    depth++;
    check();
  }

  void text(String text) throws Unreadable {
    out.text(text);
    check();
  }

  private void check() throws Unreadable {
    if (out.length() > most) {
      throw FileLimits.unitTooLong(0);
    }
  }

  /** All of it, if this was its own end. */
  Optional<String> end() {
    out.end();
    return --depth == 0 ? Optional.of(out.take()) : Optional.empty();
  }
}
