<?xml version="1.0" encoding="UTF-8"?>
<!-- RDF/XML with Dublin Core's names. The record is about the first resource that has a title. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <xsl:template match="*:RDF" mode="g:read" priority="2">
    <xsl:sequence select="g:resource((*[*:title], .//*[*:title], *, .)[1])"/>
  </xsl:template>

  <xsl:template match="*[@*:about][*:title]" mode="g:read" priority="1.5">
    <xsl:sequence select="g:resource(.)"/>
  </xsl:template>

  <xsl:function name="g:resource">
    <xsl:param name="resource"/>
    <xsl:sequence select="$resource ! g:record(map {
        'title': g:literals((*:title, *:subTitle, *:alternative)),
        'creator': g:literals(*:creator),
        'subject': g:literals(*:subject),
        'description': g:literals(*:description | *:abstract),
        'publisher': g:literals(*:publisher),
        'date': g:literals(*:date | *:issued | *:created),
        'language': g:literals(*:language),
        'identifier': *:identifier ! (@*:resource, g:literals(.)),
        'link': ((*:resourceLocation | *:isShownAt) ! (@*:resource, g:literals(.)), @*:about)})"/>
  </xsl:function>

  <!-- A property holds its text itself, or in a list, or in a node that has a value or a name. -->
  <xsl:function name="g:literals">
    <xsl:param name="properties"/>
    <xsl:sequence select="$properties ! (if (*) then .//(*:value | *:name | *:label | *:prefLabel | *:li)[not(*)] else .)"/>
  </xsl:function>
</xsl:stylesheet>
