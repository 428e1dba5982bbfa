<?xml version="1.0" encoding="UTF-8"?>
<!-- Dublin Core, simple or qualified, under any root element. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <xsl:template match="*:dc | *[*[starts-with(namespace-uri(), 'http://purl.org/dc/')]]" mode="g:read" priority="1">
    <xsl:sequence select="g:record(map {
        'title': (*:title, *:alternative),
        'creator': *:creator,
        'subject': *:subject,
        'description': *:description | *:abstract | *:tableOfContents,
        'publisher': *:publisher,
        'date': *:date | *:issued | *:created,
        'language': *:language,
        'identifier': *:identifier ! (if (@*:type) then g:typed(., replace(@*:type[1], '.*:', '')) else .)})"/>
  </xsl:template>
</xsl:stylesheet>
