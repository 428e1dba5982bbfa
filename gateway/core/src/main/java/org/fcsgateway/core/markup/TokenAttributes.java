package org.fcsgateway.core.markup;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

/** Reads the words of a document's tokens, and their values on some layers. */
record TokenAttributes(Outline outline, Layers layers) {
  /** Where tokens keep features, as in {@code UPosTag=NOUN|Case=Acc}. */
  private static final List<String> FEATURES = List.of("msd", "feats");

  private static final List<String> FORMS = List.of("form", "norm");
  private static final List<String> ANNOTATION = List.of("lemma", "pos", "upos", "msd");
  private static final Pattern SET = Pattern.compile("[^|=]+(\\|[^|=]+)+");

  /** The attributes that a parser has to keep. */
  static Set<String> needed(Layers layers) {
    return layers.all().isEmpty()
        ? Set.of()
        : Stream.of(FEATURES, FORMS, ANNOTATION, layers.fields())
            .flatMap(List::stream)
            .map(TokenAttributes::attribute)
            .collect(Collectors.toSet());
  }

  private static String attribute(String field) {
    return ElementKind.plain(field.startsWith("@") ? field.substring(1) : field);
  }

  /** The elements of a token's words: those in it if it is a multiword token, or else itself. */
  int[] words(int token) {
    if (outline.end(token) - token < 3) {
      return new int[] {token};
    }
    int[] inner =
        IntStream.range(token + 1, outline.end(token))
            .filter(node -> outline.name(node).equals("w") || outline.name(node).equals("dtok"))
            .toArray();
    boolean areWords =
        inner.length > 1
            && IntStream.of(inner).allMatch(word -> !form(word).isEmpty())
            && IntStream.of(inner)
                .anyMatch(
                    word ->
                        outline.isBlank(word)
                            || ANNOTATION.stream()
                                .anyMatch(name -> !outline.attribute(word, name).isEmpty()));
    return areWords ? inner : new int[] {token};
  }

  /** That of one word of a multiword token. */
  String form(int word) {
    return Characters.nfc(
        Stream.concat(
                Stream.of(outline.text(word)),
                FORMS.stream().map(name -> outline.attribute(word, name)))
            .map(Characters::squeeze)
            .filter(form -> !form.isEmpty())
            .findFirst()
            .orElse(""));
  }

  /** Reads a layer of each word: the attribute of that name, or else the feature. */
  IntFunction<String> reader(Layers.Layer layer) {
    String name = attribute(layer.field());
    boolean mayBeSet = layer.type().matches("lemma|(x-)?pos");
    return word -> {
      String own = outline.attribute(word, name);
      String value = Characters.nfc((own.isEmpty() ? feature(word, name) : own).strip());
      return mayBeSet && value.indexOf('|') > 0 && SET.matcher(value).matches()
          ? value.replace('|', Tokens.OR)
          : value;
    };
  }

  private String feature(int word, String name) {
    for (String holder : FEATURES) {
      String all = outline.attribute(word, holder);
      for (int start = 0, end; start < all.length(); start = end + 1) {
        end = all.indexOf('|', start) < 0 ? all.length() : all.indexOf('|', start);
        if (all.regionMatches(true, start, name, 0, name.length())
            && all.startsWith("=", start + name.length())) {
          return all.substring(start + name.length() + 1, end);
        }
      }
    }
    return "";
  }
}
