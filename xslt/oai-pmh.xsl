<?xml version="1.0" encoding="UTF-8"?>
<!-- The records of a repository are those of its files. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="files.xsl"/>
</xsl:stylesheet>
