package org.fcsgateway.adapters.documents.xml;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.core.xml.XmlWriter;

/**
 * Cuts a stream of markup into passages that the reader of markup can take one by one. Each is
 * well-formed, since the elements that are open at a cut are closed and opened again.
 */
final class MarkupCutter {
  private static final int STRETCH = 1 << 14;

  /**
   * A quotation mark may have gone to the next tokenised sentence, so a cut there is the last
   * resort.
   */
  private static final int BETWEEN_SENTENCES = 16 * STRETCH;

  private final Predicate<String> isBlock;
  private final XmlWriter out = new XmlWriter();
  private final List<XmlTag> open = new ArrayList<>();

  /** Of those, the ones that have text of their own. */
  private final BitSet mixed = new BitSet();

  /** The deletions and additions that run up to an anchor which is still to come, by its id. */
  private final Map<String, XmlTag> spans = new LinkedHashMap<>();

  private boolean hasText;

  MarkupCutter(Predicate<String> isBlock) {
    this.isBlock = isBlock;
  }

  void start(XmlTag tag) throws Unreadable {
    tag.write(out);
    mixed.clear(open.size());
    open.add(tag);
    switch (tag.kind()) {
      case "delspan", "addspan" -> {
        if (tag.get("spanTo").startsWith("#")) {
          spans.put(tag.get("spanTo").substring(1), tag);
        }
      }
      // ALTO has its words in attributes.
      case "string" -> hasText = true;
      default -> {
        if (!spans.isEmpty()
            && spans.remove(tag.get("id")) != null
            && !tag.kind().equals("anchor")) {
          anchor(tag.get("id"));
        }
      }
    }
    check();
  }

  private void anchor(String id) {
    out.start("anchor").attribute("xml:id", id).end();
  }

  void text(String text) throws Unreadable {
    if (!open.isEmpty()) {
      out.text(text);
      boolean isBlank = text.isBlank();
      hasText |= !isBlank;
      mixed.set(open.size() - 1, mixed.get(open.size() - 1) || !isBlank);
      check();
    }
  }

  private void check() throws Unreadable {
    if (out.length() > FileLimits.UNIT) {
      throw FileLimits.unitTooLong(0);
    }
  }

  /** Tells whether the passage is long enough, and no sentence can go on after this element. */
  boolean end() {
    out.end();
    String kind = open.remove(open.size() - 1).kind();
    if (out.length() < (kind.equals("s") ? BETWEEN_SENTENCES : STRETCH)
        || !isBlock.test(kind)
        || isInText()) {
      return false;
    }
    return open.stream()
        .map(XmlTag::kind)
        .allMatch(above -> !above.equals("s") && (kind.equals("s") || isBlock.test(above)));
  }

  /** Whether an open element has text of its own. */
  boolean isInText() {
    return mixed.previousSetBit(open.size() - 1) >= 0;
  }

  /** The id of an anchor that has not come. */
  Optional<String> awaitedAnchor() {
    return spans.keySet().stream().findFirst();
  }

  /** The passage since the last cut, unless it has no text. */
  Optional<String> cut() {
    spans.keySet().forEach(this::anchor);
    open.forEach(any -> out.end());
    Optional<String> passage = Optional.of(out.take()).filter(any -> hasText);
    hasText = false;
    open.forEach(tag -> tag.write(out));
    for (XmlTag span : spans.values()) {
      span.write(out);
      out.end();
    }
    return passage;
  }
}
