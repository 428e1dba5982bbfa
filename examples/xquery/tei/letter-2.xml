<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>A letter with a song</title><author>Tobias Morrow</author></titleStmt>
      <publicationStmt><date when="1792"/></publicationStmt>
      <seriesStmt><title>Harbour Letters</title></seriesStmt>
      <sourceDesc><p>A model-written sample. Its people and events are invented.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <p>Your letter reached me in Bergen, where it has rained for nine days. The crew sings this on deck:</p>
      <lg>
        <l>The lamp is lit, the tide is low,</l>
        <l>and to the harbour we shall go.</l>
      </lg>
    </body>
  </text>
</TEI>
