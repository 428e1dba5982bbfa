<?xml version="1.0" encoding="UTF-8"?>
<!-- Sentences from Bonito. Each hit has its metadata as fields. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="library.xsl"/>
</xsl:stylesheet>
