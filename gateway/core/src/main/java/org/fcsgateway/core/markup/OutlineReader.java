package org.fcsgateway.core.markup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.fcsgateway.core.markup.MarkupRules.Side;
import org.fcsgateway.core.markup.VisibleText.Gap;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Span;

/** Walks a document, and gathers what a reader sees of it. */
final class OutlineReader implements Outline.Visitor {
  /** Past this, a note in a note is read where it stands. */
  private static final int DEEPEST_ASIDE = 8;

  private static final Pattern CLOSING = Pattern.compile("[\\p{Pf}\\p{Pe}]+");

  private static final Set<String> NAME_PARTS =
      Set.of("addname", "forename", "genname", "rolename", "surname");

  private final Outline outline;
  private final ElementKinds kinds;
  private final TokenSpacing spacing;
  private final Optional<EditorsChoices> choices;
  private final Optional<Side> side;
  private final BothSides bothSides;
  private final VisibleText visible = new VisibleText();
  private final List<Integer> asides = new ArrayList<>();
  private final List<ReadText.Token> tokens = new ArrayList<>();
  private final List<Span> sentences = new ArrayList<>();
  private final boolean keepsTokens;
  private int asideDepth;

  /** Nodes before this one have been read already, as alternatives. */
  private int readUpTo;

  /** Texts before this node lie in a span that is not of the reading. */
  private int leftOutUpTo;

  /** The element that has ended last, if no text has come since, or -1. */
  private int justLeft = -1;

  private int openToken = -1;
  private int lastWord = -1;
  private int lastSentence = -1;
  private int lastSentenceEnd;
  private int sentenceStart = -1;
  private boolean sentenceHasToken;

  OutlineReader(Outline outline, ElementKinds kinds, Optional<Side> side, boolean keepsTokens) {
    this(outline, kinds, new TokenSpacing(outline, kinds), side, keepsTokens);
  }

  private OutlineReader(
      Outline outline,
      ElementKinds kinds,
      TokenSpacing spacing,
      Optional<Side> side,
      boolean keepsTokens) {
    this.outline = outline;
    this.kinds = kinds;
    this.spacing = spacing;
    this.side = side;
    this.keepsTokens = keepsTokens;
    choices = side.map(own -> new EditorsChoices(outline, own));
    bothSides = new BothSides(outline, kinds);
  }

  ReadText read(TokenAttributes attributes) {
    outline.walk(Outline.ROOT, outline.size(), this);
    return ReadText.of(visible.result(), sentences, tokens, attributes);
  }

  private String readAlone(int first, int end, Optional<Side> only) {
    OutlineReader reader = new OutlineReader(outline, kinds, spacing, only, false);
    outline.walk(first, end, reader);
    return reader.visible.result();
  }

  @Override
  public boolean enter(int node) {
    if (node < readUpTo) {
      return false;
    }
    if (outline.isText(node)) {
      text(node);
      return false;
    }
    ElementKind kind = kinds.of(node);
    if (kind == ElementKind.HIDDEN
        || (side.isPresent() ? isOfOtherSide(node) : readsBothSides(node))) {
      return false;
    }
    switch (kind) {
      case BLOCK -> startBlock(node);
      case ASIDE -> {
        return startAside(node);
      }
      case BREAK -> visible.widen(Gap.LINE);
      case JOINT -> joint(node);
      case WORD -> {
        return word(node);
      }
      case TOKEN -> startToken(node);
      case MARKER, RAISED -> {
        visible.append(node < leftOutUpTo ? "" : shownOfMarker(outline.text(node), kind));
        return false;
      }
      default -> inline(node);
    }
    return true;
  }

  @Override
  public void leave(int element) {
    switch (kinds.of(element)) {
      case BLOCK, ASIDE -> {
        lastSentence = sentenceStart >= 0 ? element : -1;
        lastSentenceEnd = visible.length();
        endBlock();
      }
      case BREAK -> visible.widen(Gap.LINE);
      case WORD -> visible.widen(Gap.WORD);
      case TOKEN -> endToken(element);
      default -> {}
    }
    justLeft = element;
  }

  private void text(int node) {
    // White space between readings only lays the source out.
    boolean isLayout =
        kinds.of(outline.parent(node)) == ElementKind.ALTERNATIVES && outline.isBlank(node);
    if (!isLayout && node >= leftOutUpTo) {
      visible.append(outline.characters(), outline.offset(node), outline.offset(node + 1));
      justLeft = -1;
    }
  }

  private boolean isOfOtherSide(int element) {
    EditorsChoices known = choices.orElseThrow();
    leftOutUpTo = Math.max(leftOutUpTo, known.spanEnd(element));
    return !kinds.isNamed(element) && known.leavesOut(element);
  }

  private boolean readsBothSides(int element) {
    if (bothSides.followsReading(element, justLeft)) {
      visible.widen(Gap.SPACE);
    }
    Optional<BothSides.Place> place = bothSides.at(element, this::readAlone);
    place.ifPresent(
        found -> {
          visible.widen(found.followsSpace() ? Gap.SPACE : Gap.NONE);
          visible.appendReadings(found.readings());
          visible.widen(found.precedesSpace() ? Gap.SPACE : Gap.NONE);
          readUpTo = found.end();
          justLeft = -1;
        });
    return place.isPresent();
  }

  private void startBlock(int element) {
    boolean goesOn = closesSentence(element) && asides.isEmpty();
    endBlock();
    if (goesOn) {
      visible.dropBlock();
    }
    sentenceStart = outline.name(element).equals("s") ? visible.length() : -1;
  }

  /**
   * Whether a sentence starts with the closing quotation mark or bracket of the one before it,
   * where taggers often put that. A phrase may then go across.
   */
  private boolean closesSentence(int element) {
    if (!outline.name(element).equals("s")
        || lastSentence < 0
        || outline.parent(lastSentence) != outline.parent(element)
        || outline.end(lastSentence) + 1 < element
        || visible.length() != lastSentenceEnd) {
      return false;
    }
    return outline
        .children(element)
        .limit(1)
        .anyMatch(
            first ->
                kinds.of(first) == ElementKind.TOKEN
                    && spacing.isLost(first)
                    && CLOSING.matcher(outline.text(first)).matches());
  }

  private void endBlock() {
    if (sentenceStart >= 0 && sentenceHasToken) {
      sentences.add(new Span(sentenceStart, visible.length()));
    }
    sentenceStart = -1;
    sentenceHasToken = false;
    visible.widen(Gap.BLOCK);
    if (!asides.isEmpty() && openToken < 0) {
      readAsides();
    }
  }

  private boolean startAside(int element) {
    if (visible.isAtBlock() || asideDepth == DEEPEST_ASIDE) {
      endBlock();
      return true;
    }
    if (element >= leftOutUpTo) {
      asides.add(element);
    }
    visible.widen(precedesWord(element) ? Gap.WORD : Gap.NONE);
    return false;
  }

  private static String shownOfMarker(String stored, ElementKind kind) {
    String sign = stored.strip();
    return stored.replace(sign, kind == ElementKind.RAISED ? Seams.raised(sign) : "");
  }

  private boolean precedesWord(int element) {
    int next = outline.offset(outline.end(element));
    return next < outline.characters().length()
        && Characters.isWord(Character.codePointAt(outline.characters(), next));
  }

  private void readAsides() {
    List<Integer> waiting = List.copyOf(asides);
    int read = readUpTo;
    int leftOut = leftOutUpTo;
    asides.clear();
    asideDepth++;
    for (int aside : waiting) {
      readUpTo = 0;
      leftOutUpTo = 0;
      outline.walk(aside, outline.end(aside), this);
    }
    asideDepth--;
    readUpTo = read;
    leftOutUpTo = leftOut;
  }

  /** ALTO's hyphen joins nothing if the word before it was given whole. */
  private void joint(int element) {
    boolean isDone =
        outline.name(element).equals("hyp")
            && lastWord >= 0
            && new PageLayout(outline).isFirstPart(lastWord);
    visible.widen(isDone ? Gap.NONE : Gap.JOINED);
  }

  private boolean word(int element) {
    visible.widen(Gap.WORD);
    if (!outline.name(element).equals("string")) {
      return true;
    }
    visible.append(new PageLayout(outline).word(element, lastWord));
    lastWord = element;
    return false;
  }

  /** Vertical files say "no space" with an empty g, and headers give a name's parts without one. */
  private void inline(int element) {
    String name = outline.name(element);
    if (name.equals("g") && outline.length(element) == 0 && spacing.isLost(element)) {
      visible.widen(Gap.GLUED);
    } else if (justLeft >= 0
        && NAME_PARTS.contains(name)
        && NAME_PARTS.contains(outline.name(justLeft))) {
      visible.widen(Gap.WORD);
    }
  }

  private void startToken(int element) {
    if (openToken >= 0) {
      return;
    }
    openToken = element;
    visible.widen(
        spacing.joins(element, "left") ? Gap.GLUED : spacing.isLost(element) ? Gap.WORD : Gap.NONE);
    visible.mark(
        !spacing.isLost(element)
            ? VisibleText.Spacing.KNOWN
            : spacing.signsAreJoined() ? VisibleText.Spacing.LOST : VisibleText.Spacing.GUESSED);
  }

  private void endToken(int element) {
    if (spacing.joins(element, "right")) {
      visible.widen(Gap.GLUED);
    }
    if (element == openToken) {
      openToken = -1;
      visible.widen(spacing.isLost(element) && precedesWord(element) ? Gap.WORD : Gap.NONE);
      Span span = visible.sinceMark();
      sentenceHasToken |= !span.isEmpty();
      if (keepsTokens && !span.isEmpty()) {
        tokens.add(new ReadText.Token(span, element));
      }
    }
  }
}
