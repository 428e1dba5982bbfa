<?xml version="1.0" encoding="UTF-8"?>
<!-- Reads {"found": 2, "notes": [{"id": 1, "body": "...", "href": "/notes/1"}]}. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:g="urn:fcs-gateway">
  <xsl:import href="gateway:route.xsl"/>

  <xsl:template match="json[notes]" mode="g:answer">
    <answer total="{found}">
      <xsl:for-each select="notes/item">
        <record>
          <text><xsl:value-of select="body"/></text>
          <field name="id"><xsl:value-of select="id"/></field>
          <field name="link"><xsl:value-of select="href"/></field>
        </record>
      </xsl:for-each>
    </answer>
  </xsl:template>
</xsl:stylesheet>
