package org.fcsgateway.core.lex;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The parts of speech and features of Universal Dependencies, which are the default vocabularies of
 * LexFCS.
 */
public final class UniversalVocabulary {
  private static final int LONGEST_LIST = 100;
  private static final Pattern SIGNS = Pattern.compile(" *[,;|/] *");
  private static final Pattern SPACES = Pattern.compile(" +");
  private static final String ROOT = "https://universaldependencies.org/u/";

  /** Each name, with the words that dictionaries write for it. */
  private static final Map<LexField, String> NAMES =
      Map.of(
          LexField.POS,
              "ADJ=adjective ADP=adposition=preposition=prep=postposition ADV=adverb AUX=auxiliary CCONJ DET=determiner=article INTJ=interjection=interj"
                  + " NOUN=n=commonnoun NUM=numeral PART=particle PRON=pronoun PROPN=propernoun PUNCT SCONJ SYM VERB=v X",
          LexField.CASE,
              "Abe Abl=ablative Abs Acc=accusative Add Ade All Ben Cau Cmp Cns Com Dat=dative Del Dis Ela Equ Erg=ergative Ess Gen=genitive Ill Ine"
                  + " Ins=instrumental Lat Loc=locative Nom=nominative Par=partitive Per Sbe Sbl Spl Sub Sup Tem Ter Tra Voc=vocative",
          LexField.DEGREE,
              "Abs Aug Cmp=comparative Dim=diminutive Equ Pos=positive Sup=superlative",
          LexField.GENDER, "Com=common Fem=feminine=f Masc=masculine=m Neut=neuter=n",
          LexField.MOOD,
              "Adm Cnd=conditional Des Imp=imperative Ind=indicative Int Irr Jus Nec Opt=optative Pot Prp Qot Sub=subjunctive",
          LexField.NUMBER,
              "Coll Count Dual Grpa Grpl Inv Pauc Plur=plural=pl Ptan Sing=singular=sg Tri",
          LexField.TENSE, "Fut=future Imp=imperfect Past Pqp=pluperfect Pres=present",
          LexField.SENTIMENT, "Neg=negative Pos=positive");

  private static final Map<LexField, Map<String, String>> URIS = new EnumMap<>(LexField.class);

  static {
    NAMES.forEach(
        (field, names) -> {
          Map<String, String> uris = new HashMap<>();
          for (String spellings : names.split(" ", -1)) {
            String uri = start(field) + spellings.replaceFirst("=.*", "");
            Stream.of(spellings.split("=")).forEach(spelling -> uris.put(plain(spelling), uri));
          }
          URIS.put(field, uris);
        });
  }

  private UniversalVocabulary() {}

  private static String start(LexField field) {
    String feature =
        field == LexField.SENTIMENT
            ? "Polarity"
            : field.name().charAt(0) + field.word().substring(1);
    return ROOT + (field == LexField.POS ? "pos/" : "feat/" + feature + "#");
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace(".", "").replace(" ", "");
  }

  /** The URI that a name or a usual word for it stands for in a field. */
  public static Optional<String> uri(LexField field, String name) {
    Map<String, String> uris = URIS.get(field);
    return Optional.ofNullable(uris == null ? null : uris.get(plain(name)));
  }

  /** One spelling for all forms of a URI. */
  public static String identity(String uri) {
    String plain =
        uri.replaceFirst("^wd:", "https://www.wikidata.org/entity/")
            .replaceFirst("^http:", "https:");
    return plain.startsWith(ROOT)
        ? plain.replace(".html", "").replace("/Sentiment#", "/Polarity#")
        : plain;
  }

  /** The tags of a list such as "n, adj" or "NOUN|VERB", or else the value itself. */
  public static List<String> tagsIn(String value, Predicate<String> isTag) {
    if (value.length() > LONGEST_LIST || isTag.test(value)) {
      return List.of(value);
    }
    List<String> signed = SIGNS.splitAsStream(value.strip()).toList();
    if (signed.size() > 1 && signed.stream().anyMatch(isTag)) {
      return signed;
    }
    List<String> spaced = List.of(SPACES.split(value.strip(), -1));
    return spaced.size() > 1 && spaced.stream().allMatch(isTag) ? spaced : List.of(value);
  }
}
