<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:id="agnes" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>To Tobias, at sea</title><author>Agnes Reed</author></titleStmt>
      <publicationStmt><p>A model-written sample.</p></publicationStmt>
      <sourceDesc><p>None.</p></sourceDesc>
    </fileDesc>
    <profileDesc><creation><date when="1851-04-07"/></creation></profileDesc>
  </teiHeader>
  <text>
    <body>
      <p>The ship came in on <choice><sic>Munday</sic><corr>Monday</corr></choice>. It brought salt<note>Forty
        barrels, by the harbour book.</note> and no news of you.</p>
      <p>The roof is mended at last, and the chil<lb break="no"/>dren are well. Write when the wind allows it.</p>
    </body>
  </text>
</TEI>
