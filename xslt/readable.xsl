<?xml version="1.0" encoding="UTF-8"?>
<!-- Mends a page of records, whichever stylesheet wrote them, so that CLARIN's client can read it. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:g="urn:fcs-gateway"
    xmlns:hits="http://clarin.eu/fcs/dataview/hits" exclude-result-prefixes="#all">
  <xsl:mode on-no-match="shallow-copy"/>

  <xsl:function name="g:shows">
    <xsl:param name="node"/>
    <xsl:sequence select="matches($node, '[^\s\p{Z}]')"/>
  </xsl:function>

  <xsl:template match="/page">
    <xsl:apply-templates select="*"/>
  </xsl:template>

  <xsl:template match="hits:Hit[not(g:shows(.))]">
    <xsl:value-of select="."/>
  </xsl:template>

  <xsl:template match="hits:Result[not(hits:Hit[g:shows(.)])]">
    <xsl:copy>
      <hits:Hit><xsl:value-of select="if (g:shows(.)) then . else '…'"/></hits:Hit>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="*:DataView[not(*)]">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <g:content>
        <xsl:copy-of select="@ref, text()"/>
      </g:content>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
