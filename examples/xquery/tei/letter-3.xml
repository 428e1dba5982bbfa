<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="de">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Ein Brief vom Hafen</title><author>Käthe Brandt</author></titleStmt>
      <publicationStmt><date when="1792"/></publicationStmt>
      <seriesStmt><title>Harbour Letters</title></seriesStmt>
      <sourceDesc><p>A model-written sample. Its people and events are invented.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <p>Das Schiff aus Bergen liegt seit gestern im Hafen. Die Männer löschen Salz und Heringe.</p>
      <p>Grüße deine Schwester, und ſchreib mir bald.</p>
    </body>
  </text>
</TEI>
