package org.fcsgateway.core.markup;

import java.util.BitSet;
import org.fcsgateway.core.text.Characters;

/**
 * Finds the blocks in which the white space between tokens is not their author's: each has a line
 * of its own, most words touch, or all are spaced. Tokens that touch are then apart all the same.
 */
final class TokenSpacing implements Outline.Visitor {
  private final Outline outline;
  private final ElementKinds kinds;
  private final BitSet lost = new BitSet();
  private final BitSet amidText = new BitSet();

  /** How many more tokens stand in blocks that plainly have lost it than in others. */
  private int majority;

  private boolean signsAreJoined;
  private Block block = new Block(0);

  /** What lies between the tokens of one block. */
  private static final class Block {
    private final int first;
    private int last = -1;
    private int tokens;
    private int glued;
    private int spaced;
    private int lined;

    /** How many more words touch the next word than are apart from it. */
    private int touchingWords;

    private boolean hasJoin;
    private boolean hasSpacedStop;
    private boolean hasOtherText;

    Block(int first) {
      this.first = first;
    }
  }

  TokenSpacing(Outline outline, ElementKinds kinds) {
    this.outline = outline;
    this.kinds = kinds;
    if (kinds.hasTokens()) {
      outline.walk(Outline.ROOT, outline.size(), this);
    }
  }

  /** Whether what stands before a token may or may not be a space. */
  boolean isLost(int token) {
    return lost.get(token) || (majority > 0 && !amidText.get(token));
  }

  /** Whether {@code join} is used on punctuation, so that a token without it is spaced. */
  boolean signsAreJoined() {
    return signsAreJoined;
  }

  boolean joins(int token, String side) {
    String join = outline.attribute(token, "join");
    return join.equals(side) || join.equals("both");
  }

  @Override
  public boolean enter(int node) {
    ElementKind kind = kinds.of(node);
    if (outline.isText(node)) {
      block.hasOtherText |=
          !outline.isBlank(node) && outline.text(node).chars().anyMatch(Character::isWhitespace);
    } else if (kind == ElementKind.TOKEN) {
      add(node);
    } else if (kind == ElementKind.BLOCK || kind == ElementKind.ASIDE) {
      close(node);
    }
    return kind != ElementKind.TOKEN && kind != ElementKind.HIDDEN;
  }

  @Override
  public void leave(int element) {
    if (kinds.of(element) == ElementKind.BLOCK || kinds.of(element) == ElementKind.ASIDE) {
      close(outline.end(element));
    }
  }

  private void add(int token) {
    int previous = block.last;
    block.last = token;
    block.tokens++;
    if (previous < 0 || outline.length(token) == 0 || outline.length(previous) == 0) {
      return;
    }
    CharSequence all = outline.characters();
    int start = outline.offset(token);
    if (joins(previous, "right") || joins(token, "left")) {
      block.hasJoin = true;
      signsAreJoined |= outline.text(token).codePoints().noneMatch(Characters::isWord);
      return;
    }
    // Some corpora keep the space inside a token, at either end.
    String between =
        all.subSequence(outline.offset(outline.end(previous)) - 1, start + 1).toString();
    if (Characters.isWord(between.codePointAt(0))
        && Characters.isWord(between.codePointBefore(between.length()))) {
      block.touchingWords += between.length() == 2 ? 1 : -1;
    }
    if (between.indexOf('\n') >= 0) {
      block.lined++;
    } else if (between.chars().anyMatch(Characters::isSpace)) {
      block.spaced++;
      block.hasSpacedStop |= outline.length(token) == 1 && ",.".indexOf(all.charAt(start)) >= 0;
    } else {
      block.glued++;
    }
  }

  private void close(int end) {
    if (block.hasOtherText && !(block.glued > 2 && block.spaced + block.lined == 0)) {
      amidText.set(block.first, end);
    } else if (block.last >= 0) {
      boolean isPlain = block.touchingWords > 1 || block.lined > block.spaced + block.glued;
      majority += isPlain ? block.tokens : -block.tokens;
      lost.set(
          block.first,
          end,
          isPlain
              || block.hasJoin
              || block.spaced + block.lined == 0
              || (block.glued == 0 && (block.hasSpacedStop || block.lined > 0)));
    }
    block = new Block(end);
  }
}
