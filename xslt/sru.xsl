<?xml version="1.0" encoding="UTF-8"?>
<!-- Records of an SRU service. A schema is known by its elements, since services mislabel their records. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:g="urn:fcs-gateway">
  <xsl:import href="library.xsl"/>
  <xsl:include href="schemas/record.xsl"/>
  <xsl:include href="schemas/dc.xsl"/>
  <xsl:include href="schemas/rdf.xsl"/>
  <xsl:include href="schemas/mods.xsl"/>
  <xsl:include href="schemas/didl.xsl"/>
  <xsl:include href="schemas/marcxml.xsl"/>
  <xsl:include href="schemas/unimarc.xsl"/>

  <!-- An envelope, such as a collection or OAI's record, is read as the first known record in it. -->
  <xsl:template match="*" mode="g:read" priority="-1">
    <xsl:variable name="inner" select="(.//(*:dc | *:RDF | *:mods | *:DIDL | *:record[*:leader or *:datafield/@tag = ('200', '245')]))[1]"/>
    <xsl:apply-templates select="$inner" mode="#current"/>
    <xsl:if test="empty($inner)">
      <record/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
