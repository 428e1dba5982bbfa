package org.fcsgateway.core.markup;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** What an element of HTML or TEI does to the text around it. */
enum ElementKind {
  /** Ends a sentence. */
  BLOCK(
      "address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu nav ol option p pre section summary table tbody td tfoot th thead tr ul "
          + "ab argument back byline castitem castlist cell closer dateline def div1 div2 div3 div4 div5 div6 div7 docauthor docdate docedition docimprint doctitle entry epigraph epilogue figdesc floatingtext front group head item lg list listbibl opener postscript prologue row s salute signed sp speaker standoff tei teicorpus text titlepage titlepart trailer u"),
  /** Is a unit of its own, after the block in which it stands, and parts no sentence. */
  ASIDE("index note stage"),
  /** Is a line's end. A verse ends a line, and not a sentence. */
  BREAK("br cb gap l lb pb space"),
  /** Is one word, and has no space beside it in a script without spaces. */
  WORD(""),
  /** Stands inside a word, whatever white space is around it. */
  JOINT(""),
  /** Holds readings of the same place, which must not run into one word. */
  ALTERNATIVES("app choice rdggrp subst"),
  /** A word or sign of a tokenised text. */
  TOKEN("pc tok w"),
  /** The marker of a footnote or homograph, of which only the white space counts. */
  MARKER(""),
  /** A number that is set above the line. */
  RAISED(""),
  /** Parts no word. */
  INLINE(
      "a abbr acronym b bdi bdo big cite code data del dfn em font i img ins kbd label mark nobr q rb ruby samp small span strike strong sub sup time title tt var wbr "
          + "add addname addspan am anchor c cl corr damage date delspan distinct dtok emph ex expan foreign forename g geogname gloss handshift hi lem m measure mentioned milestone name num orgname orig persname phr placename ptr quote rdg ref reg restore rolename rs said seg settlement sic socalled supplied surname surplus term unclear"),
  /** Is not seen, and parts no word. */
  HIDDEN("fw rp rt script style teiheader template"),
  UNKNOWN("");

  private static final Map<String, ElementKind> BY_NAME = new HashMap<>();

  static {
    for (ElementKind kind : values()) {
      Pattern.compile(" ").splitAsStream(kind.names).forEach(name -> BY_NAME.put(name, kind));
    }
  }

  private final String names;

  ElementKind(String names) {
    this.names = names;
  }

  /** A name without its prefix, in lower case. */
  static String plain(String name) {
    return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
  }

  static ElementKind of(String plainName) {
    return BY_NAME.getOrDefault(plainName, UNKNOWN);
  }

  /** The plain names of the elements of this kind. */
  List<String> members() {
    return List.of(names.split(" "));
  }
}
