<?xml version="1.0" encoding="UTF-8"?>
<!-- MPEG-21 DIDL around MODS or Dublin Core. The top item has the PID; the link is the start page, or else a file. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <xsl:template match="*:DIDL" mode="g:read" priority="2">
    <xsl:variable name="metadata" as="element()?">
      <xsl:apply-templates select="(.//*:mods, .//*:dc)[1]" mode="#current"/>
    </xsl:variable>
    <xsl:variable name="values" as="map(*)"
        select="map:merge($metadata/field ! map:entry(string(@name), .), map {'duplicates': 'combine'})"/>
    <xsl:variable name="start" select=".//*:Item[*:Descriptor/*:Statement/*[(., @*)[ends-with(normalize-space(), 'humanStartPage')]]]"/>
    <xsl:sequence select="g:record($values
        => map:put('identifier', (*:Item/*:Descriptor/*:Statement/*:Identifier, $values?identifier))
        => map:put('link', (($start, *:Item) ! *:Component/*:Resource/@ref, $values?link, .//*:Resource/@ref)))"/>
  </xsl:template>
</xsl:stylesheet>
