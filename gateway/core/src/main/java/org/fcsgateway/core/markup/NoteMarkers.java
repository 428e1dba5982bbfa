package org.fcsgateway.core.markup;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the markers of footnotes and homographs, which are no text. */
final class NoteMarkers {
  /** The elements that can be one. */
  static final Set<String> NAMES = Set.of("a", "hi", "lbl", "ref", "span", "sup");

  private static final int LONGEST = 40;
  private static final Pattern SIGN =
      Pattern.compile(
          "[\\[(]?([0-9]{1,4}[a-z]?([-–,] ?[0-9]{1,4})*|[*†‡§]{1,3}|[a-z]|[ivx]{1,5})[\\])]?|\\[\\p{L}{1,10} [0-9]{1,4}]");

  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,4}");

  private static final Pattern DECLARED =
      Pattern.compile(
          "(?i)noteref|note-?anchor|(foot|end)note|fn-?ref|\\bfn\\b|hom(num|ograph|onym)");

  private static final Pattern NOTE_ADDRESS =
      Pattern.compile("(?i)#(_?(fn|ftn|edn|n)[-_:.]?[0-9]|.*(note|anm))");

  private static final Pattern RAISED =
      Pattern.compile("(?i)(?<![a-z])sup(er(script)?|ralinear)?(?![a-z])");

  private NoteMarkers() {}

  /**
   * A marker, or raised for a bare number above the line, which may also be an exponent. Nothing
   * for any other element, such as the one in {@code 2<sup>nd</sup>}.
   */
  static Optional<ElementKind> kind(Outline outline, int element) {
    if (!NAMES.contains(outline.name(element))
        || outline.length(element) > LONGEST
        || outline.end(element) - element > LONGEST) {
      return Optional.empty();
    }
    String text = outline.text(element).strip();
    if (!SIGN.matcher(text).matches()) {
      return Optional.empty();
    }
    List<Integer> all = IntStream.range(element, outline.end(element)).boxed().toList();
    boolean isRaised = all.stream().anyMatch(node -> isRaised(outline, node));
    String address =
        all.stream()
            .map(node -> outline.attribute(node, "href") + outline.attribute(node, "target"))
            .collect(joining(" "));
    boolean isDeclared =
        Stream.of("role", "type", "class")
            .anyMatch(name -> DECLARED.matcher(outline.attribute(element, name)).find());
    int start = outline.offset(element);
    char before = start == 0 ? ' ' : outline.characters().charAt(start - 1);
    // After a full stop it may as well be the number in "p.12".
    boolean clings =
        !Character.isLetter(text.charAt(0))
            && (Character.isLetter(before)
                || (".,;:!?”’\"".indexOf(before) >= 0 && NOTE_ADDRESS.matcher(address).find()));
    boolean isNoWord =
        !NUMBER.matcher(text).matches() && !text.chars().allMatch(Character::isLetter);
    if (isDeclared || (address.contains("#") && (isRaised || clings)) || (isRaised && isNoWord)) {
      return Optional.of(ElementKind.MARKER);
    }
    return Optional.of(ElementKind.RAISED)
        .filter(any -> isRaised && NUMBER.matcher(text).matches());
  }

  private static boolean isRaised(Outline outline, int node) {
    return outline.name(node).equals("sup")
        || RAISED
            .matcher(
                outline.attribute(node, "rend")
                    + " "
                    + outline.attribute(node, "rendition")
                    + " "
                    + outline.attribute(node, "style"))
            .find();
  }
}
