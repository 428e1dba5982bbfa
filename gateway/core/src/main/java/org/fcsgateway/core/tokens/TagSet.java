package org.fcsgateway.core.tokens;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;

/** A corpus's own tags, each with the Universal POS tag that it stands for. Any other tag is X. */
public record TagSet(Map<String, String> universal) {
  public static final List<String> UNIVERSAL =
      List.of(
          "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
              .split(" "));
  private static final String OTHER = "X";

  private static final Map<String, String> PRESETS =
      Map.of(
          "penn",
              """
          ADJ JJ JJR JJS AFX
          ADP IN RP
          ADV RB RBR RBS WRB
          AUX MD
          CCONJ CC
          DET DT PDT WDT
          INTJ UH
          NOUN NN NNS
          NUM CD
          PART POS TO
          PRON EX PRP PRP$ WP WP$ PP PP$
          PROPN NNP NNPS NP NPS
          PUNCT . , : `` '' " ( ) -LRB- -RRB- HYPH NFP SENT
          SCONJ IN/that
          SYM SYM $ #
          VERB VB VBD VBG VBN VBP VBZ VV VVD VVG VVN VVP VVZ VH VHD VHG VHN VHP VHZ
          """,
          "stts",
              """
          ADJ ADJA ADJD
          ADP APPR APPRART APPO APZR PTKVZ
          ADV ADV PAV PROAV PWAV
          AUX VAFIN VAIMP VAINF VAPP VMFIN VMINF VMPP
          CCONJ KON KOKOM
          DET ART PDAT PIAT PIDAT PPOSAT PRELAT PWAT
          INTJ ITJ
          NOUN NN
          NUM CARD
          PART PTKA PTKANT PTKNEG PTKZU
          PRON PDS PIS PPER PPOSS PRELS PRF PWS
          PROPN NE
          PUNCT $, $. $(
          SCONJ KOUI KOUS
          VERB VVFIN VVIMP VVINF VVIZU VVPP
          """);

  public static final Shape<TagSet> SHAPE =
      Shapes.oneOf(List.of("penn", "stts"))
          .map(TagSet::preset)
          .orMapping(Shapes.mapOf(Shapes.listOf(Shapes.TEXT)).then(TagSet::read));

  /**
   * The preset that knows most of some tags, or the empty string if those are universal already.
   */
  static Optional<String> recognise(List<String> tags) {
    return Stream.of("", "penn", "stts")
        .filter(
            name -> {
              Collection<String> known =
                  name.isEmpty() ? UNIVERSAL : preset(name).universal().keySet();
              return tags.stream().filter(known::contains).count() >= 0.9 * tags.size();
            })
        .findFirst();
  }

  static TagSet preset(String name) {
    Map<String, String> universal = new HashMap<>();
    requireNonNull(PRESETS.get(name))
        .lines()
        .map(line -> List.of(line.split(" ", -1)))
        .forEach(
            tags ->
                tags.subList(1, tags.size()).forEach(local -> universal.put(local, tags.get(0))));
    return new TagSet(universal);
  }

  private static Optional<TagSet> read(Map<String, List<String>> tags, Place place) {
    Map<String, String> universal = new HashMap<>();
    tags.forEach(
        (tag, locals) -> {
          if (!UNIVERSAL.contains(tag)) {
            place.reject(
                "maps \""
                    + tag
                    + "\", which is no Universal POS tag. "
                    + Problems.hint(tag, UNIVERSAL, "Those are"));
          }
          for (String local : locals) {
            String earlier = universal.put(local, tag);
            if (earlier != null && !earlier.equals(tag)) {
              place.reject(
                  "has \""
                      + local
                      + "\" under both "
                      + earlier
                      + " and "
                      + tag
                      + ". A token shows one tag, so keep it under one.");
            }
          }
        });
    return Optional.of(new TagSet(universal));
  }

  public String toUniversal(String local) {
    return universal.getOrDefault(local, OTHER);
  }

  /** The test of a field with local tags that finds the tokens whose universal tag matches. */
  TokenTest expand(String field, Regex wanted) {
    Predicate<String> matches = wanted.matcher();
    // Tags that the mapping does not know can only be named by what they are not.
    boolean others = matches.test(OTHER);
    List<String> named =
        universal.keySet().stream()
            .filter(local -> matches.test(toUniversal(local)) != others)
            .toList();
    TokenTest test =
        new TokenTest.Compare(
            field, named.isEmpty() ? Regex.of(Regex.ANYTHING) : Regex.anyOf(named));
    return others == named.isEmpty() ? test : new TokenTest.Not(test);
  }
}
