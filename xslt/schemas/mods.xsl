<?xml version="1.0" encoding="UTF-8"?>
<!-- MODS. Titles and addresses inside subjects and related items are not the record's own. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <xsl:template match="*:mods" mode="g:read" priority="2">
    <xsl:sequence select="g:record(g:mods(.))"/>
  </xsl:template>

  <xsl:function name="g:mods" as="map(*)">
    <xsl:param name="mods"/>
    <xsl:sequence select="$mods ! map {
        'title': *:titleInfo ! g:mods-title(.),
        'creator': *:name ! (if (*:namePart) then string-join(*:namePart[not(@type = 'date')], ', ') else *:displayForm),
        'subject': *:subject/(*:topic | *:geographic | *:temporal),
        'description': *:abstract | *:tableOfContents,
        'publisher': *:originInfo/*:publisher,
        'date': *:originInfo/(*:dateIssued | *:dateCreated),
        'language': *:language/*:languageTerm,
        'identifier': *:identifier[not(@invalid = 'yes')] ! g:typed(., @type),
        'link': (*:location/*:url[starts-with(@usage, 'primary')], *:location/*:url)}"/>
  </xsl:function>

  <xsl:function name="g:mods-title">
    <xsl:param name="info"/>
    <!-- An article is followed by a space, which records leave out, unless it is elided as in L'eau. -->
    <xsl:variable name="article" select="replace(normalize-space($info/*:nonSort[1]), '(\p{L})$', '$1 ')"/>
    <xsl:sequence select="$article || string-join($info/(*:title | *:subTitle | *:partNumber | *:partName) ! normalize-space()[.], ': ')"/>
  </xsl:function>
</xsl:stylesheet>
