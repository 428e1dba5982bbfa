<?xml version="1.0" encoding="UTF-8"?>
<!-- Turns FCS records into those from before Core 1.0, whose KWIC view has room for one keyword. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:fcs="http://clarin.eu/fcs/resource" xmlns:hits="http://clarin.eu/fcs/dataview/hits" exclude-result-prefixes="#all">

  <xsl:template match="fcs:*">
    <xsl:element name="fcs:{local-name()}" namespace="http://clarin.eu/fcs/1.0">
      <xsl:copy-of select="@*"/>
      <xsl:apply-templates select="*"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="fcs:DataView/*" priority="1">
    <xsl:copy-of select="." copy-namespaces="no"/>
  </xsl:template>

  <xsl:template match="fcs:DataView[hits:Result]">
    <xsl:variable name="keyword" select="hits:Result/hits:Hit[1]"/>
    <fcs:DataView xmlns:fcs="http://clarin.eu/fcs/1.0" type="application/x-clarin-fcs-kwic+xml">
      <kwic:kwic xmlns:kwic="http://clarin.eu/fcs/1.0/kwic">
        <kwic:c type="left">
          <xsl:value-of select="if ($keyword) then $keyword/preceding-sibling::node() else ." separator=""/>
        </kwic:c>
        <kwic:kw><xsl:value-of select="$keyword"/></kwic:kw>
        <kwic:c type="right"><xsl:value-of select="$keyword/following-sibling::node()" separator=""/></kwic:c>
      </kwic:kwic>
    </fcs:DataView>
  </xsl:template>
</xsl:stylesheet>
