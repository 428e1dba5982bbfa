package org.fcsgateway.tests.files;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One small model-written file of each kind. Each has the sentence "Der Bär schläft." */
public final class Specimens {
  public static final String ELAN =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <ANNOTATION_DOCUMENT DATE="2017-01-01" VERSION="3.0">
      <HEADER TIME_UNITS="milliseconds"><MEDIA_DESCRIPTOR MEDIA_URL="file:///home/someone/tapes/wald 1.wav"/></HEADER>
      <TIME_ORDER>
      <TIME_SLOT TIME_SLOT_ID="t1" TIME_VALUE="500"/><TIME_SLOT TIME_SLOT_ID="t2" TIME_VALUE="1500"/>
      <TIME_SLOT TIME_SLOT_ID="t3" TIME_VALUE="12500"/><TIME_SLOT TIME_SLOT_ID="t4" TIME_VALUE="12900"/>
      <TIME_SLOT TIME_SLOT_ID="t5"/><TIME_SLOT TIME_SLOT_ID="t6" TIME_VALUE="14250"/>
      </TIME_ORDER>
      <TIER TIER_ID="ref@B" LINGUISTIC_TYPE_REF="refT" PARTICIPANT="Berta">
      <ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="a1" TIME_SLOT_REF1="t3" TIME_SLOT_REF2="t6"><ANNOTATION_VALUE>wald-002</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
      </TIER>
      <TIER TIER_ID="ft-eng@B" LINGUISTIC_TYPE_REF="ft-engT" PARENT_REF="orth@B">
      <ANNOTATION><REF_ANNOTATION ANNOTATION_ID="a3" ANNOTATION_REF="a2"><ANNOTATION_VALUE>The bear sleeps.</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>
      </TIER>
      <TIER TIER_ID="orth@B" LINGUISTIC_TYPE_REF="orthT" PARENT_REF="ref@B" LANG_REF="deu" DEFAULT_LOCALE="en">
      <ANNOTATION><REF_ANNOTATION ANNOTATION_ID="a2" ANNOTATION_REF="a1"><ANNOTATION_VALUE>Der Bär schläft.</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>
      </TIER>
      <TIER TIER_ID="word@B" LINGUISTIC_TYPE_REF="wordT" PARENT_REF="orth@B">
      <ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="w3" TIME_SLOT_REF1="t5" TIME_SLOT_REF2="t6"><ANNOTATION_VALUE>schläft</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
      <ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="w1" TIME_SLOT_REF1="t3" TIME_SLOT_REF2="t4"><ANNOTATION_VALUE>Der</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
      <ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="w2" TIME_SLOT_REF1="t4" TIME_SLOT_REF2="t5"><ANNOTATION_VALUE>Bär</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
      </TIER>
      <TIER TIER_ID="lemma@B" LINGUISTIC_TYPE_REF="lemmaT" PARENT_REF="word@B">
      <ANNOTATION><REF_ANNOTATION ANNOTATION_ID="l1" ANNOTATION_REF="w1"><ANNOTATION_VALUE>der</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>
      <ANNOTATION><REF_ANNOTATION ANNOTATION_ID="l2" ANNOTATION_REF="w1" PREVIOUS_ANNOTATION="l1"><ANNOTATION_VALUE>die</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>
      <ANNOTATION><REF_ANNOTATION ANNOTATION_ID="l3" ANNOTATION_REF="w3"><ANNOTATION_VALUE>schlafen</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>
      </TIER>
      <TIER TIER_ID="text@A" LINGUISTIC_TYPE_REF="default" PARTICIPANT="Anton">
      <ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="b1" TIME_SLOT_REF1="t1" TIME_SLOT_REF2="t2"><ANNOTATION_VALUE>Still. Wer schläft da?</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
      </TIER>
      <TIER TIER_ID="gestures" LINGUISTIC_TYPE_REF="default">
      <ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="g1" TIME_SLOT_REF1="t1" TIME_SLOT_REF2="t2"><ANNOTATION_VALUE>points left</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
      </TIER>
      <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="orthT" CONSTRAINTS="Symbolic_Association"/>
      <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="wordT" CONSTRAINTS="Time_Subdivision"/>
      <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="lemmaT" CONSTRAINTS="Symbolic_Subdivision"/>
      </ANNOTATION_DOCUMENT>
      """;

  /** By their names. */
  static final Map<String, String> TEXTS = new TreeMap<>();

  static {
    TEXTS.put("a.eaf", ELAN);
    TEXTS.put(
        "a.tei",
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE TEI [<!ENTITY tier "Bär">]>
        <TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="de"><teiHeader><fileDesc><titleStmt><title>Wald</title></titleStmt></fileDesc>
        <profileDesc><particDesc><person xml:id="b"><persName>Berta</persName></person></particDesc></profileDesc></teiHeader>
        <text><timeline unit="s"><when xml:id="t0"/><when xml:id="t1" interval="2.5" since="#t0"/></timeline><body>
        <sp who="#b"><speaker>B.</speaker><p>Der &tier; <choice><sic>schlaft</sic><corr>schläft</corr></choice>.</p></sp>
        <p><delSpan spanTo="#e"/>Weg.<anchor xml:id="e"/></p><entry><form><orth>Eule</orth></form></entry>
        <u start="#t0" end="#t1"><w lemma="es" pos="PRON">Es</w> <w lemma="schneien" pos="VERB">schneit</w></u></body></text></TEI>
        """);
    TEXTS.put(
        "a.xml",
        "<letters>\n<letter id='l1' year='1851'><author>Berta</author>\n<body><p>Der <b>Bär</b> schläft.</p>\n<p>Es schneit.</p></body></letter>\n</letters>\n");
    TEXTS.put(
        "a.html",
        "<!DOCTYPE html>\n<html lang='de'><head><meta charset='utf-8'><title>Wald</title></head>\n<body><p>Der <i>Bär</i>\nschläft.<p>Es schneit.\n");
    TEXTS.put(
        "a.conllu",
        """
        # newdoc id = wald
        # text = Der Bär schläft.
        1\tDer\tder\tDET\t_\t_\t_\t_\t_\t_
        2\tBär\tBär\tNOUN\t_\t_\t_\t_\t_\tAlignBegin=100
        3\tschläft\tschlafen\tVERB\t_\t_\t_\t_\t_\tSpaceAfter=No
        4\t.\t.\tPUNCT\t_\t_\t_\t_\t_\t_

        1-2\tAm\t_\t_\t_\t_\t_\t_\t_\t_
        1\tAn\tan\tADP\t_\t_\t_\t_\t_\t_
        2\tdem\tder\tDET\t_\t_\t_\t_\t_\t_
        2.1\tleer\tleer\tX\t_\t_\t_\t_\t_\t_
        3\tBach\tBach\tNOUN\t_\t_\t_\t_\t_\t_
        """);
    TEXTS.put(
        "a.vert",
        "<doc id=\"wald\" title=\"Wald & Flur\">\n<s>\nDer\tder\tDET\nBär\tBär\tNOUN\nschläft\tschlafen\tVERB\n<g/>\n.\t.\tPUNCT\n</s>\n<s>\nEs\tes\tPRON\nschneit\tschneien\tVERB\n</s>\n</doc>\n");
    TEXTS.put("a.txt", "Der Bär\nschläft. Es schneit.\n\nDie Eule wacht.\n");
    TEXTS.put(
        "a.csv",
        "id,text,year\n1,Der Bär schläft.,1851\n2,\"Es schneit, sagt \"\"sie\"\".\",1852\n");
    TEXTS.put(
        "a.tsv", "id\ttext\tyear\n1\tDer Bär schläft.\t1851\n2\t\"Es schneit, sagt sie.\t1852\n");
    TEXTS.put(
        "a.jsonl",
        "{\"id\": 1, \"text\": \"Der Bär schläft.\", \"meta\": {\"year\": 1851}}\n{\"id\": 2, \"text\": \"Es schneit.\", \"tags\": [\"a\", \"b\"]}\n");
    TEXTS.put(
        "a.tmx",
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE tmx SYSTEM "tmx14.dtd">
        <tmx version="1.4"><header srclang="de"/><body>
        <tu tuid="7"><prop type="year">1851</prop><tuv xml:lang="de-AT"><seg>Der <bpt i="1">&lt;b&gt;</bpt>Bär<ept i="1">&lt;/b&gt;</ept> schläft.</seg></tuv>
        <tuv lang="EN"><seg>The bear sleeps. It snores.</seg></tuv></tu>
        </body></tmx>
        """);
    TEXTS.put(
        "a.alto",
        """
        <alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Description><MeasurementUnit>pixel</MeasurementUnit></Description>
        <Layout><Page PHYSICAL_IMG_NR="3"><PrintSpace><TextBlock LANG="de">
        <TextLine><String CONTENT="Der"/><SP/><String CONTENT="Bär"/><SP/><String CONTENT="schl" SUBS_TYPE="HypPart1" SUBS_CONTENT="schläft."/><HYP CONTENT="-"/></TextLine>
        <TextLine><String CONTENT="äft." SUBS_TYPE="HypPart2" SUBS_CONTENT="schläft."/></TextLine>
        </TextBlock></PrintSpace></Page></Layout></alto>
        """);
    TEXTS.put(
        "a.cha",
        "@UTF8\n@Begin\n@Languages:\tdeu\n@ID:\tdeu|wald|CHI|3;|female|||Target_Child|||\n@Date:\t15-OCT-1962\n*CHI:\tDer Bär\n\tschläft . \025100_900\025\n%mor:\tdet|der noun|Bär verb|schlafen-3S .\n*MOT:\t<es es> [/] es &-äh schneit [: schneit] +...\n@End\n");
  }

  private Specimens() {}

  static Set<String> names() {
    return TEXTS.keySet();
  }
}
