package org.fcsgateway.tests.reading;

import static org.fcsgateway.tests.reading.Habit.habit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Slow;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The habits of HTML, JSON and characters. All texts are model-written. */
@Slow
class WebTextsTest {
  private static final List<Habit> HABITS =
      List.of(
          habit(
              "editors' JSON",
              "format: json",
              List.of(
                  "{\"type\":\"doc\",\"content\":[{\"type\":\"heading\",\"attrs\":{\"id\":\"top\"},\"content\":[{\"type\":\"text\",\"text\":\"News\"}]},{\"type\":\"paragraph\"},{\"type\":\"paragraph\",\"content\":[{\"type\":\"text\",\"marks\":[{\"type\":\"bold\"}],\"text\":\"Wind\"},{\"type\":\"text\",\"text\":\"mills turn\"},{\"type\":\"hardBreak\"},{\"type\":\"text\",\"text\":\"slowly.\"}]}]}",
                  "[{\"type\":\"paragraph\",\"children\":[{\"text\":\"See \"},{\"type\":\"link\",\"url\":\"https://example.org\",\"children\":[{\"text\":\"our harb\"}]},{\"text\":\"our\",\"bold\":true}]}]",
                  "{\"ops\":[{\"insert\":\"Tides \"},{\"insert\":\"rise\",\"attributes\":{\"italic\":true}},{\"insert\":\"\\nBoats float\\n\"}]}",
                  "{\"children\":[{\"text\":\"Apples\"},{\"text\":\"Pears\"}],\"note\":\"A <b>sw</b>eet crop\"}"),
              "\"Windmills turn slowly\"",
              "[Windmills turn\nslowly].",
              "count: Windmills",
              "1",
              "\"See our harbour\"",
              "[See our harbour]",
              "\"Tides rise\"",
              "[Tides rise]",
              "paragraph OR bold OR top OR example OR \"News Windmills\" OR \"rise Boats\" OR ApplesPears",
              "",
              "Pears",
              "[Pears]",
              "sweet",
              "A [sweet] crop"),
          habit(
              "markers in HTML",
              "format: html",
              List.of(
                  "<p>The tower<sup class=\"reference\"><a href=\"#c\">[12]</a></sup>, 9 m<sup>2</sup> wide<a href=\"#n\"><sup>b</sup></a> stood.<sup>3</sup> It has 10<sup>3</sup> H<sub>2</sub>O tanks, see <a href=\"#p\">4</a> or <del>five</del><ins>six</ins>.</p>",
                  "&lt;p&gt;Twice &lt;i&gt;esc&lt;/i&gt;aped&lt;/p&gt;"),
              "\"tower, 9 m wide stood.\"",
              "The [tower, 9 m² wide stood.]³",
              "count: m² AND wide",
              "1",
              "stood AND tanks",
              "",
              "103 OR 10 OR 12 OR fivesix",
              "",
              "count: H2O AND 4 AND five AND six",
              "1",
              "escaped",
              "Twice [escaped]"),
          habit(
              "links that are text, and markers that are none",
              "format: html",
              List.of(
                  "<p>See verse <a class='reference internal' href='#s3'>3</a> on p.<a href='#p12'>12</a> now</p>",
                  "<p>A glover<sup> <a href='#f'>3</a> </sup>and smith<sup>1,2</sup> or potter<sup class=reference><a href='#c'>[note 1]</a></sup> met a cooper<span style='vertical-align:super'>4</span> there.<a href='#fn5'>5</a></p>"),
              "count: \"verse 3 on p.12 now\"",
              "1",
              "\"glover and smith or potter met a cooper there.\"",
              "A [glover and smith or potter met a cooper⁴ there.]"),
          habit(
              "JSON that only looks like an editor's",
              "format: json",
              List.of(
                  "{\"content\":[{\"type\":\"heading\",\"text\":\"Harvest\"},{\"type\":\"paragraph\",\"text\":\"Wheat grew\"}]}",
                  "{\"content\":[{\"id\":1,\"text\":\"alpha\"},{\"id\":2,\"text\":\"beta\"}],\"data\":{\"note\":\"a remark\"},\"tag\":\"folklore\"}",
                  "{\"type\":\"paragraph\",\"children\":[{\"type\":\"text\",\"text\":\"Visit \",\"version\":1},{\"type\":\"link\",\"url\":\"u\",\"version\":1,\"children\":[{\"type\":\"text\",\"text\":\"our shop\"}]},{\"type\":\"text\",\"text\":\" with \"},{\"type\":\"mention\",\"attrs\":{\"label\":\"Ann\"}}]}"),
              "count: Harvest OR Wheat OR remark OR folklore OR beta",
              "5",
              "\"Visit our shop with Ann\"",
              "[Visit our shop with Ann]"),
          habit(
              "superscript digits",
              "format: html",
              List.of(
                  "The miller¹ sold rye.² Then ³bank, a dam⁴, and 5 km² of 10⁶.",
                  "A miller sold 5 km.",
                  "Note km¹² too"),
              "\"miller sold\"",
              "The [miller¹ sold] rye.²|A [miller sold] 5 km.",
              "count: miller¹",
              "1",
              "count: km²",
              "1",
              "count: km",
              "3",
              "count: \"Then bank, a dam, and\"",
              "1",
              "rye AND Then",
              "",
              "10 OR ¹ OR miller?",
              ""),
          habit(
              "folding by Unicode's data",
              "format: html\nfold: [case, accents, typography]",
              List.of("Ŧ Ħamrun Ɓauchi Cæsar ＦＵＬＬ ｶﾞｽ ǆep Ґанок ו־ב ＊ жжйж"),
              "count: t AND hamrun AND bauchi AND caesar AND full AND ガス AND dzep AND ганок AND ו-ב",
              "1",
              "count: ŧ AND ＊ AND CÆSAR",
              "1",
              "カス OR жжиж OR ＊x",
              "",
              "cql.serverChoice =/respectAccents bauchi",
              ""));

  static Stream<Arguments> habits() {
    return HABITS.stream()
        .flatMap(
            habit ->
                Stream.of(Store.SQLITE, Store.SNAPSHOT, Store.POSTGRESQL)
                    .map(store -> Arguments.of(habit, store)));
  }

  @ParameterizedTest
  @MethodSource("habits")
  void findsWhatAReaderSees(Habit habit, Store store, @TempDir Path folder) throws IOException {
    habit.assertRead(store, folder);
  }
}
