<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:g="urn:fcs-gateway" expand-text="yes">
  <xsl:import href="gateway:sql.xsl"/>
  <xsl:template match="hit" mode="g:views">
    <xsl:next-match/>
    <DataView xmlns="http://clarin.eu/fcs/resource" type="application/x-town+xml">
      <town xmlns="urn:example:town">{field[@name = 'town']}</town>
    </DataView>
  </xsl:template>
</xsl:stylesheet>
