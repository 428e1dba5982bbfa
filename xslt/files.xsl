<?xml version="1.0" encoding="UTF-8"?>
<!-- The records of files. An entry of a dictionary in TEI is read as in an XML database. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="library.xsl"/>
  <xsl:import href="schemas/tei-lex0.xsl"/>
</xsl:stylesheet>
