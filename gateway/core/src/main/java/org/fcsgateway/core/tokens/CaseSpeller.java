package org.fcsgateway.core.tokens;

import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.text.Folding;

/** Writes each letter of an expression in all its cases, so that no flag is needed. */
record CaseSpeller(Folding.Turkish turkish) {
  Regex.Node spell(Regex.Node leaf) {
    if (leaf instanceof Regex.Text text) {
      return new Regex.Concatenation(text.text().codePoints().mapToObj(this::letter).toList());
    }
    Regex.CharacterClass set = (Regex.CharacterClass) leaf;
    UnicodeSet members = new UnicodeSet();
    set.ranges().forEach(range -> members.add(range.first(), range.last()));
    List<Regex.Range> ranges = new ArrayList<>();
    cases(members)
        .ranges()
        .forEach(range -> ranges.add(new Regex.Range(range.codepoint, range.codepointEnd)));
    return new Regex.CharacterClass(
        set.negated(),
        ranges,
        set.properties().stream()
            .map(property -> property.replaceFirst("\\{L[ult]}", "{L}"))
            .toList());
  }

  private Regex.Node letter(int c) {
    List<String> cases = cases(new UnicodeSet(c, c)).addAllTo(new ArrayList<>());
    return cases.size() == 1 ? new Regex.Text(cases.get(0)) : Regex.anyOf(cases).root();
  }

  private UnicodeSet cases(UnicodeSet letters) {
    UnicodeSet all =
        new UnicodeSet(letters).removeAll("iIİı").closeOver(UnicodeSet.SIMPLE_CASE_INSENSITIVE);
    for (String pair : turkish == Folding.Turkish.ALL ? List.of("iİ", "ıI") : List.of("iİıI")) {
      if (letters.containsSome(pair)) {
        all.addAll(pair);
      }
    }
    return all;
  }
}
