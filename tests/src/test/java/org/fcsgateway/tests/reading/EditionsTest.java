package org.fcsgateway.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fcsgateway.tests.reading.Habit.habit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One reader makes the same of each habit of editions on every backend. All texts are
 * model-written.
 */
@Slow
class EditionsTest {
  private static final List<Habit> IN_XML =
      List.of(
          habit(
              "the edited reading",
              "reading: edited",
              List.of(
                  "<p>She must <choice>\n <sic>loke</sic>\n <corr>lock</corr>\n </choice> the gate<choice> <sic>!</sic> <corr>.</corr> </choice></p>",
                  "<p>He wal<subst><del>k</del><add>l</add></subst>s the <del>old </del>yard <del>in</del><add>up</add> today.</p>",
                  "<p>A <app><rdg wit='#B'>grey</rdg><lem>white</lem></app> gull and a <app><rdgGrp><rdg>tern</rdg><rdg>swan</rdg></rdgGrp></app> flew.</p>",
                  "<p>Our <choice><abbr>Dr</abbr><expan>D<ex>octo</ex>r</expan></choice> saw a <sic>hors</sic> and <surplus>and </surplus>an o<supplied>tte</supplied>r.</p>",
                  "<div><p>Kept <delSpan spanTo='#e'/>struck words</p><p>more struck <anchor xml:id='e'/>and the rest.</p></div>"),
              "\"must lock the gate.\"",
              "She [must lock the gate.]",
              "\"He walls the yard up today\"",
              "[He walls the yard up today].",
              "\"white gull and a tern flew\"",
              "A [white gull and a tern flew].",
              "\"Doctor saw a hors and an otter\"",
              "Our [Doctor saw a hors and an otter].",
              "loke OR walks OR old OR grey OR swan OR Dr OR struck",
              "",
              "Kept OR rest",
              "[Kept]|and the [rest]."),
          habit(
              "the source",
              "reading: source",
              List.of(
                  "<p>She must <choice>\n <sic>loke</sic>\n <corr>lock</corr>\n </choice> the gate<choice> <sic>!</sic> <corr>.</corr> </choice></p>",
                  "<p>He wal<subst><del>k</del><add>l</add></subst>s the <del>old </del>yard <del>in</del><add>up</add> today.</p>",
                  "<p>A <app><rdg wit='#B'>grey</rdg><lem>white</lem></app> gull and a <app><rdgGrp><rdg>tern</rdg><rdg>swan</rdg></rdgGrp></app> flew.</p>",
                  "<p>Our <choice><abbr>Dr</abbr><expan>D<ex>octo</ex>r</expan></choice> saw a <sic>hors</sic> and <surplus>and </surplus>an o<supplied>tte</supplied>r.</p>",
                  "<div><p>Kept <delSpan spanTo='#e'/>struck words</p><p>more struck <anchor xml:id='e'/>and the rest.</p></div>"),
              "\"must loke the gate!\"",
              "She [must loke the gate!]",
              "\"He walks the old yard in today\"",
              "[He walks the old yard in today].",
              "\"Dr saw a hors and and an or\"",
              "Our [Dr saw a hors and and an or].",
              "lock OR walls OR Doctor OR otter",
              "",
              "count: struck",
              "2"),
          habit(
              "both sides",
              "",
              List.of(
                  "<p>She must <choice>\n <sic>loke</sic>\n <corr>lock</corr>\n </choice> the gate<choice> <sic>!</sic> <corr>.</corr> </choice></p>",
                  "<p>He wal<subst><del>k</del><add>l</add></subst>s the <del>old </del>yard <del>in</del><add>up</add> today.</p>",
                  "<p>A <app><rdg wit='#B'>grey</rdg><lem>white</lem></app> gull and a <app><rdgGrp><rdg>tern</rdg><rdg>swan</rdg></rdgGrp></app> flew.</p>",
                  "<p>Our <choice><abbr>Dr</abbr><expan>D<ex>octo</ex>r</expan></choice> saw a <sic>hors</sic> and <surplus>and </surplus>an o<supplied>tte</supplied>r.</p>",
                  "<div><p>Kept <delSpan spanTo='#e'/>struck words</p><p>more struck <anchor xml:id='e'/>and the rest.</p></div>",
                  "<p><subst><del>c</del><add>b</add></subst>oa<subst><add>ts</add><del>l</del></subst> and <del>rope</del>cable</p>"),
              "walks AND walls",
              "He [walks] [walls] the old yard in up today.",
              "count: loke AND lock",
              "1",
              "count: otter AND Dr AND Doctor",
              "1",
              "count: tern AND swan AND grey",
              "1",
              "count: coal AND boats AND cable",
              "1",
              "walkls OR wal OR ls OR inup OR coats OR lokelock",
              ""),
          habit(
              "page breaks, running heads and notes",
              "",
              List.of(
                  "<p>Such non\u00AD<pb break='no'/>\n <fw type='pageNum'>16</fw>sense is <pb/><fw>Chapter</fw> heard<note>So the <hi>first</hi> print.</note> daily. We go <stage>He coughs.</stage> home now.</p>",
                  "<p>The mill<ref target='#n1'>1</ref> and the bank<hi rend='sup'>2</hi> stood on the 2<hi rend='sup'>nd</hi> road<ref type='noteAnchor'>a</ref>side.</p>"),
              "\"nonsense is heard daily\"",
              "Such [non\u00ADsense is heard daily].",
              "16 OR Chapter OR mill1 OR bank2",
              "",
              "\"first print\"",
              "So the [first print].",
              "\"go home\"",
              "We [go home] now.",
              "coughs",
              "He [coughs].",
              "\"mill and the bank stood on the 2nd roadside\"",
              "The [mill and the bank² stood on the 2nd roadside].",
              "count: bank²",
              "1",
              "count: roadside",
              "1"),
          habit(
              "elements of the wrong kind",
              "inline: [word]\nblock: [name, note]",
              List.of(
                  "<line><word>Calm</word> <word>seas</word></line>",
                  "<p>Ask <name>Ada</name> first<note>or not</note> please</p>"),
              "\"Calm seas\"",
              "[Calm seas]",
              "\"Ask Ada\" OR \"first please\"",
              "",
              "Ada",
              "[Ada]"),
          habit(
              "tokens on lines",
              "",
              List.of(
                  "<div><s>\n<w lemma=\"say|said\" pos=\"VERB\">said</w>\n<rs><w lemma=\"ada\" pos=\"PROPN\">Ada</w> </rs>\n<pc pos=\"PUNCT\">.</pc>\n</s><s>\n<w lemma=\"we\" pos=\"PRON\">We</w>\n<w lemma=\"do\" pos=\"AUX\">do</w>\n<w lemma=\"not\" pos=\"PART\">n't</w>\n<w lemma=\"see\" pos=\"VERB\">see</w>\n<w lemma=\"Mr\" pos=\"NOUN\">Mr.</w>\n<w lemma=\"sea\" pos=\"NOUN\">Sea</w>\n<pc pos=\"PUNCT\">-</pc>\n<w lemma=\"dog\" pos=\"NOUN\">dog</w>\n<pc pos=\"PUNCT\">!</pc>\n<w lemma=\"no\" pos=\"INTJ\">No</w>\n</s><head>Plain heading</head></div>"),
              "\"said Ada.\"",
              "[said Ada.]",
              "\"Ada .\"",
              "said [Ada.]",
              "\"don't see\"",
              "We [don't see] Mr. Sea - dog! No",
              "\"do n't\"",
              "We [don't] see Mr. Sea - dog! No",
              "count: \"We do\"",
              "1",
              "count: \"We don\"",
              "1",
              "count: Sea-dog",
              "1",
              "count: \"Sea - d*!\"",
              "1",
              "count: We AND No",
              "1",
              "saidAda OR Seadog OR \"Ada. We\"",
              "",
              "fcs: [lemma=\"say\"] [pos=\"PROPN\"]",
              "[said Ada].",
              "count: fcs: [lemma=\"said\" & pos=\"VERB\"]",
              "1",
              "count: fcs: [lemma!=\"say\"]",
              "12",
              "fcs: \"heading\"",
              "",
              "heading",
              "Plain [heading]",
              "scan: lemma = s",
              "said 1|say 1|sea 1|see 1|we 1"),
          habit(
              "a closing sign in the next sentence, and verses without spaces",
              "",
              List.of(
                  "<div><p><s><w>‘Stop</w>\n<pc>!</pc>\n</s>\n<s><pc>’</pc>\n<w>he</w>\n<w>said</w>\n</s><s><w>Then</w>\n<w>more</w>\n<w>came</w></s></p><s><l><w>Tea</w><w>for</w><w>two</w></l>\n<l><rs><w>Lady</w> <w>Grey</w> </rs><pc>,</pc><w>too</w></l></s></div>"),
              "\"Stop!’ he\"",
              "‘[Stop!’ he] said",
              "Stop",
              "‘[Stop]!",
              "\"said Then\" OR Teafor",
              "",
              "count: \"for two Lady Grey, too\"",
              "1"),
          habit(
              "tokens with their own spacing",
              "",
              List.of(
                  "<p><w>Ropes</w> <w>can</w><w>not</w> <w>sing</w> <pc>-</pc> <w>no</w><pc>.</pc></p>",
                  "<s><w>The </w><w>cat</w><c>, </c><w>too</w></s>",
                  "<s>\n<w>東京</w>\n<w>駅</w>\n<w>l'</w>\n<g/>\n<w>eau</w></s>"),
              "cannot",
              "Ropes [cannot] sing - no.",
              "can OR sing-no OR \"no .\"",
              "",
              "\"The cat, too\"",
              "[The cat, too]",
              "東京駅",
              "[東京駅] l'eau",
              "count: \"東京 駅\"",
              "1"),
          habit(
              "multiword tokens",
              "layers: {text: w, lemma: lemma, pos: UPosTag, x-number: Number}\nindexes: {lemma: lemma}",
              List.of(
                  "<p><s><w lemma=\"wir\" msd=\"UPosTag=PRON|Number=Plur\">Wir</w> <w lemma=\"fahren\" msd=\"UPosTag=VERB\">fahren</w> <w>am<w norm=\"an\" lemma=\"an\" msd=\"UPosTag=ADP\"/><w norm=\"dem\" lemma=\"der\" msd=\"UPosTag=DET\"/></w> <w lemma=\"Montag\" msd=\"UPosTag=NOUN\">Montag</w><pc msd=\"UPosTag=PUNCT\">.</pc></s> <s><w lemma=\"New York\" msd=\"UPosTag=PROPN\"><w>New</w> <w>York</w></w> <w lemma=\"rufen\" msd=\"UPosTag=VERB\">ruft</w></s></p>"),
              "\"am Montag\"",
              "Wir fahren [am Montag].",
              "am prox Montag",
              "Wir fahren [am] [Montag].",
              "dem",
              "",
              "fcs: \"am\" \"Montag\"",
              "Wir fahren [am Montag].",
              "fcs: \"fahren\" \"an\" \"dem\"",
              "Wir [fahren am] Montag.",
              "fcs: [lemma=\"der\"] [pos=\"NOUN\"]",
              "Wir fahren [am Montag].",
              "count: fcs: \"a.*\"",
              "1",
              "count: fcs: [word=\".*m\"]",
              "1",
              "count: fcs: []",
              "8",
              "fcs: \"fahren\" [] \"Montag\"",
              "",
              "fcs: [word=\"am\" & pos=\"ADP\"]",
              "",
              "fcs: [x-number=\"Plur\"]",
              "[Wir] fahren am Montag.",
              "fcs: [lemma=\"New York\"]",
              "[New York] ruft",
              "lemma = fahren AND am",
              "Wir [fahren] [am] Montag."),
          habit(
              "layers turned off",
              "layers: false",
              List.of("<s><w lemma=\"ship\">ships</w> <w lemma=\"leave\">left</w></s>"),
              "ships",
              "[ships] left",
              "fcs: [lemma=\"ship\"]",
              "!fcs/11|minimum"),
          habit(
              "TEITOK",
              "",
              List.of(
                  "<s><tok lemma=\"ir\" pos=\"VERB\">Vou</tok> <tok>ao<dtok form=\"a\" lemma=\"a\" pos=\"ADP\"/><dtok form=\"o\" lemma=\"o\" pos=\"DET\"/></tok> <tok lemma=\"mar\" pos=\"NOUN\">mar</tok><tok pos=\"PUNCT\">.</tok></s>"),
              "\"ao mar\"",
              "Vou [ao mar].",
              "fcs: [pos=\"DET\"] [lemma=\"mar\"]",
              "Vou [ao mar]."),
          habit(
              "tags of a known set",
              "",
              List.of(
                  "<s><w pos=\"DT\">The</w> <w pos=\"NNS\">ships</w> <w pos=\"VBD\">left</w></s>"),
              "fcs: [pos=\"NOUN\"]",
              "The [ships] left"),
          habit(
              "what stands beside a word",
              "",
              List.of(
                  "<p>Goats<note>n</note>jump by <bibl><author>Ada</author> <title>Tales</title></bibl>, a king<index><term>Royalty</term></index> and <forename>Jo</forename><surname>Lee</surname>.</p>",
                  "<p>Fine <del>old <add>new</add></del> wine</p>",
                  "<s><w>He</w><w>saw</w><w>Tom</w><num>12</num><w>times</w></s>"),
              "count: \"Goats jump by Ada Tales, a king and Jo Lee.\"",
              "1",
              "Royalty",
              "[Royalty]",
              "count: old AND new",
              "1",
              "\"Tom 12 times\"",
              "He saw [Tom 12 times]"),
          habit(
              "ALTO",
              "",
              List.of(
                  "<alto><Description><fileName>scan</fileName></Description><Layout><Page><TextBlock><TextLine><String CONTENT=\"Coal\"/><SP/><String CONTENT=\"har\" SUBS_TYPE=\"HypPart1\" SUBS_CONTENT=\"harbour\"/><HYP CONTENT=\"-\"/></TextLine><TextLine><String CONTENT=\"bour\" SUBS_TYPE=\"HypPart2\" SUBS_CONTENT=\"harbour\"/><String CONTENT=\"clo\"><ALTERNATIVE>olo</ALTERNATIVE></String><HYP/></TextLine>\n<TextLine><String CONTENT=\"sed\"/></TextLine></TextBlock><TextBlock><TextLine><String CONTENT=\"Weather\"/></TextLine></TextBlock></Page></Layout></alto>"),
              "\"harbour closed\"",
              "Coal [harbour closed]",
              "scan OR bour OR olo OR \"closed Weather\"",
              ""),
          habit(
              "PAGE",
              "fold: typography",
              List.of(
                  "<PcGts><Metadata><Creator>scanner</Creator></Metadata><Page><TextRegion><Coords points=\"1,1\"/><TextLine><Coords/><Word><TextEquiv><Unicode>Salt</Unicode></TextEquiv></Word><TextEquiv><Unicode>Salt mer¬</Unicode></TextEquiv></TextLine><TextLine><Word><TextEquiv><Unicode>chants</Unicode></TextEquiv><TextEquiv><Unicode>chance</Unicode></TextEquiv></Word><Word><TextEquiv><Unicode>met</Unicode></TextEquiv></Word></TextLine><TextEquiv><Unicode>Salt mer¬\nchants met</Unicode></TextEquiv></TextRegion></Page></PcGts>"),
              "\"Salt merchants met\"",
              "[Salt mer¬\nchants met]",
              "scanner OR chance OR chants",
              ""),
          habit(
              "escaped markup",
              "",
              List.of(
                  "<item><description>&lt;p&gt;The &lt;b&gt;ol&lt;/b&gt;d caf&amp;eacute;&lt;/p&gt;&lt;p&gt;Shut&lt;/p&gt;</description></item>",
                  "<item><body><![CDATA[A <i>new</i> inn<br/>opened]]></body></item>",
                  "<p>Write <code>&lt;em&gt;so&lt;/em&gt;</code> if a &lt; b</p>"),
              "\"old café\"",
              "The [old café]",
              "\"new inn opened\"",
              "A [new inn opened]",
              "em",
              "Write <[em]>so</[em]> if a < b",
              "p OR eacute OR Shut AND old",
              ""),
          habit(
              "entities that were escaped twice",
              "",
              List.of(
                  "<p>A &amp;quot;caf&amp;eacute;&amp;quot; by l&amp;#39;eau</p>",
                  "<p>The ``Herald&amp;#39;&amp;#39; wrote</p>"),
              "\"l'eau\"",
              "A \"café\" by [l'eau]",
              "Herald",
              "The ``[Herald]&#39;&#39; wrote"),
          habit(
              "a hyphen that may be the word's own",
              "fold: typography",
              List.of(
                  "<p>A well-<lb break='no'/>known sea-<lb/>gull, a har¬ bour and a well known cat.</p>"),
              "count: well-known AND wellknown AND \"well-known seagull\" AND sea-g* AND harbour",
              "1",
              "gull OR sea OR bour",
              ""),
          habit(
              "context in tokens",
              "context: 1\nmax-match: 3",
              List.of(
                  "<p><s><w lemma=\"wir\" msd=\"UPosTag=PRON|Number=Plur\">Wir</w> <w lemma=\"fahren\" msd=\"UPosTag=VERB\">fahren</w> <w>am<w norm=\"an\" lemma=\"an\" msd=\"UPosTag=ADP\"/><w norm=\"dem\" lemma=\"der\" msd=\"UPosTag=DET\"/></w> <w lemma=\"Montag\" msd=\"UPosTag=NOUN\">Montag</w><pc msd=\"UPosTag=PUNCT\">.</pc></s> <s><w lemma=\"New York\" msd=\"UPosTag=PROPN\"><w>New</w> <w>York</w></w> <w lemma=\"rufen\" msd=\"UPosTag=VERB\">ruft</w></s></p>",
                  "<p><w lemma=\"one\">one</w> two three four five <w lemma=\"six\">six</w> seven</p>"),
              "fcs: [lemma=\"der\"]",
              "… fahren [am] Montag …",
              "fcs: \"Wir\" []{4}",
              "[Wir fahren am] …",
              "one",
              "[one] two …",
              "fcs: \"one\" \"six\"",
              "[one two three] …"));

  static Stream<Arguments> habits() {
    return IN_XML.stream()
        .flatMap(habit -> Stream.of(Store.values()).map(store -> Arguments.of(habit, store)));
  }

  @ParameterizedTest
  @MethodSource("habits")
  void findsWhatAReaderSees(Habit habit, Store store, @TempDir Path folder) throws IOException {
    habit.assertRead(store, folder);
  }

  @ParameterizedTest
  @EnumSource(names = {"BASEX", "EXIST"})
  void proposesEachRecordWhateverItsMarkup(Store store, @TempDir Path folder) throws IOException {
    InvisibleMarkupTest.compare("xml", store, 5, folder);
  }

  @ParameterizedTest
  @EnumSource
  void showsTheLayersOfAHitInRunningText(Store store, @TempDir Path folder) throws IOException {
    try (TestGateway gateway =
        store.serve(
            folder,
            List.of(
                "<p><s><w lemma=\"wir\" msd=\"UPosTag=PRON|Number=Plur\">Wir</w> <w lemma=\"fahren\" msd=\"UPosTag=VERB\">fahren</w> <w>am<w norm=\"an\" lemma=\"an\" msd=\"UPosTag=ADP\"/><w norm=\"dem\" lemma=\"der\" msd=\"UPosTag=DET\"/></w> <w lemma=\"Montag\" msd=\"UPosTag=NOUN\">Montag</w><pc msd=\"UPosTag=PUNCT\">.</pc></s> <s><w lemma=\"New York\" msd=\"UPosTag=PROPN\"><w>New</w> <w>York</w></w> <w lemma=\"rufen\" msd=\"UPosTag=VERB\">ruft</w></s></p>"),
            "")) {
      Xml view = gateway.fcs().search("am", "x-fcs-dataviews", "adv").xml();
      assertThat(view.all("Segment"))
          .map(segment -> segment.attribute("start") + "-" + segment.attribute("end"))
          .containsExactly("1-3", "5-10", "12-13", "12-13", "15-20", "21-21");
      assertThat(view.all("Layer"))
          .map(
              layer ->
                  layer.attribute("id").replaceFirst(".*[:/]", "")
                      + layer.children().stream()
                          .map(span -> span.text() + span.attribute("highlight"))
                          .toList())
          .contains(
              "text[Wir, fahren, anh1, demh1, Montag, .]",
              "lemma[wir, fahren, anh1, derh1, Montag, ]",
              "pos[PRON, VERB, ADPh1, DETh1, NOUN, PUNCT]");
      assertThat(Audits.run(gateway, 1).faults()).isEmpty();
    }
  }
}
