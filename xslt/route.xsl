<?xml version="1.0" encoding="UTF-8"?>
<!-- What the stylesheet of a centre's own route imports. It adds a template in the mode g:answer. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="library.xsl"/>
</xsl:stylesheet>
