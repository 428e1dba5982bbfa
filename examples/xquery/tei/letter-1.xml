<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>A letter about the harbour</title><author>Agnes Morrow</author></titleStmt>
      <publicationStmt><date when="1791"/></publicationStmt>
      <seriesStmt><title>Harbour Letters</title></seriesStmt>
      <sourceDesc><p>A model-written sample. Its people and events are invented.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <head>To my brother, at sea</head>
      <p>The ice left the har<lb break="no"/>bour on Monday, and the first ship came in before noon.
        She carried salt, rope and a <hi rend="italic">very</hi> small piano.</p>
      <p>We dined with <persName>Captain Holt</persName><note>He is named in no other letter.</note> at the inn.
        He says that the winter was <choice><sic>milde</sic><corr>mild</corr></choice> in the north.</p>
    </body>
  </text>
</TEI>
