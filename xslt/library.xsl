<?xml version="1.0" encoding="UTF-8"?>
<!-- Turns each hit into an FCS record. Every other stylesheet imports this one and overrides what it needs. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <xsl:template match="/">
    <xsl:apply-templates select="hits/hit"/>
  </xsl:template>

  <xsl:template match="hit">
    <fcs:Resource xmlns:fcs="http://clarin.eu/fcs/resource">
      <xsl:copy-of select="@pid, @ref"/>
      <xsl:for-each select="@resource-ref">
        <xsl:attribute name="ref" select="."/>
      </xsl:for-each>
      <xsl:apply-templates select="." mode="g:views"/>
      <fcs:ResourceFragment>
        <xsl:for-each select="@fragment-pid">
          <xsl:attribute name="pid" select="."/>
        </xsl:for-each>
        <xsl:copy-of select="@ref"/>
        <fcs:DataView type="application/x-clarin-fcs-hits+xml">
          <hits:Result xmlns:hits="http://clarin.eu/fcs/dataview/hits">
            <xsl:apply-templates select="text/node()" mode="g:hits"/>
          </hits:Result>
        </fcs:DataView>
        <xsl:apply-templates select=".[segment or advanced]" mode="g:advanced"/>
        <xsl:apply-templates select="entry" mode="g:lex"/>
      </fcs:ResourceFragment>
    </fcs:Resource>
  </xsl:template>

  <xsl:template match="mark" mode="g:hits">
    <hits:Hit xmlns:hits="http://clarin.eu/fcs/dataview/hits">
      <xsl:copy-of select="@kind"/>
      <xsl:value-of select="."/>
    </hits:Hit>
  </xsl:template>

  <xsl:template match="hit" mode="g:advanced">
    <fcs:DataView xmlns:fcs="http://clarin.eu/fcs/resource" type="application/x-clarin-fcs-adv+xml">
      <!-- The schema wants the unit on Segments, and CLARIN's client wants it on Advanced. -->
      <adv:Advanced xmlns:adv="http://clarin.eu/fcs/dataview/advanced" unit="{(segment/@unit, 'item')[1]}">
        <adv:Segments unit="{(segment/@unit, 'item')[1]}">
          <xsl:for-each select="segment">
            <adv:Segment id="s{position()}" start="{@start}" end="{@end}">
              <xsl:copy-of select="@ref"/>
            </adv:Segment>
          </xsl:for-each>
        </adv:Segments>
        <adv:Layers>
          <xsl:for-each select="layer">
            <adv:Layer id="{@id}">
              <xsl:for-each select="span">
                <adv:Span ref="s{position()}">
                  <xsl:copy-of select="@*, text()"/>
                </adv:Span>
              </xsl:for-each>
            </adv:Layer>
          </xsl:for-each>
        </adv:Layers>
      </adv:Advanced>
    </fcs:DataView>
  </xsl:template>

  <xsl:template match="entry" mode="g:lex">
    <fcs:DataView xmlns:fcs="http://clarin.eu/fcs/resource" type="application/x-clarin-fcs-lex+xml">
      <lex:Entry xmlns:lex="http://clarin.eu/fcs/dataview/lex">
        <xsl:apply-templates select="@*" mode="g:lex"/>
        <xsl:for-each select="values">
          <lex:Field type="{@type}">
            <xsl:for-each select="value">
              <lex:Value>
                <xsl:apply-templates select="@*" mode="g:lex"/>
                <xsl:value-of select="."/>
              </lex:Value>
            </xsl:for-each>
          </lex:Field>
        </xsl:for-each>
      </lex:Entry>
    </fcs:DataView>
  </xsl:template>

  <xsl:template match="@*" mode="g:lex">
    <xsl:copy/>
  </xsl:template>

  <xsl:template match="@lang" mode="g:lex">
    <xsl:attribute name="xml:lang" select="."/>
  </xsl:template>

  <xsl:template match="@id" mode="g:lex">
    <xsl:attribute name="xml:id" select="."/>
  </xsl:template>

  <!-- The data views of the whole record. -->
  <xsl:template match="hit" mode="g:views">
    <xsl:for-each select="view">
      <fcs:DataView xmlns:fcs="http://clarin.eu/fcs/resource">
        <xsl:copy-of select="@type, @ref"/>
        <xsl:apply-templates select=".[not(@ref)]" mode="g:payload"/>
      </fcs:DataView>
    </xsl:for-each>
    <xsl:if test="metadata">
      <fcs:DataView xmlns:fcs="http://clarin.eu/fcs/resource" type="application/x-fcs-gateway-metadata+xml">
        <g:metadata>
          <xsl:for-each select="metadata">
            <g:value index="{@index}"><xsl:value-of select="."/></g:value>
          </xsl:for-each>
        </g:metadata>
      </fcs:DataView>
    </xsl:if>
  </xsl:template>

  <xsl:template match="view[*]" mode="g:payload">
    <xsl:copy-of select="*"/>
  </xsl:template>

  <!-- FCS wants a payload to have a namespace. -->
  <xsl:template match="view[*[namespace-uri() = '']]" mode="g:payload" priority="1">
    <g:record>
      <xsl:copy-of select="*"/>
    </g:record>
  </xsl:template>

  <!-- FCS wants a payload to be an element. -->
  <xsl:template match="view[@text]" mode="g:payload">
    <g:text><xsl:value-of select="@text"/></g:text>
  </xsl:template>

  <xsl:template match="view[@latitude]" mode="g:payload">
    <kml xmlns="http://www.opengis.net/kml/2.2">
      <Placemark>
        <name><xsl:value-of select="../text"/></name>
        <Point>
          <coordinates><xsl:value-of select="@longitude, @latitude" separator=","/></coordinates>
        </Point>
      </Placemark>
    </kml>
  </xsl:template>

  <!-- The native record of a backend that has fields but no XML. -->
  <xsl:template match="view" mode="g:payload">
    <g:record>
      <xsl:for-each select="../field">
        <g:field name="{@name}"><xsl:value-of select="."/></g:field>
      </xsl:for-each>
    </g:record>
  </xsl:template>
</xsl:stylesheet>
