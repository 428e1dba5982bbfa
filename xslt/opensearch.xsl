<?xml version="1.0" encoding="UTF-8"?>
<!-- Entries of RSS 2.0, RSS 1.0 and Atom feeds. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" xmlns:atom="http://www.w3.org/2005/Atom" exclude-result-prefixes="#all">
  <xsl:import href="library.xsl"/>

  <xsl:template match="*:item | *:entry" mode="g:read">
    <xsl:variable name="texts" select="(*:content, *:encoded, *:summary, *:description, *:title)[normalize-space()]"/>
    <xsl:variable name="read" as="element()*">
      <xsl:apply-templates select="$texts" mode="g:text"/>
    </xsl:variable>
    <record>
      <!-- The fullest text, unless only another one has the service's highlights. -->
      <xsl:copy-of select="($read[mark or (@format and matches(., '&lt;(b|strong|em|mark)[ >]'))], $read)[1]"/>
      <xsl:for-each select="*:link[not(@rel) or @rel = 'alternate']/(@href, .)[normalize-space()][1],
          *:guid[not(@isPermaLink = 'false')], @*:about, *:id[matches(., '^\s*https?:')]">
        <field name="link">
          <xsl:value-of select="g:resolve(.)"/>
        </field>
      </xsl:for-each>
      <xsl:for-each select="(*:identifier, *:guid, *:id)[matches(., '^\s*(hdl:|doi:|urn:nbn:|https?://(hdl\.handle\.net|(dx\.)?doi\.org)/)', 'i')]">
        <field name="pid"><xsl:value-of select="."/></field>
      </xsl:for-each>
      <xsl:apply-templates select="* except *:link" mode="g:field"/>
    </record>
  </xsl:template>

  <xsl:function name="g:resolve">
    <xsl:param name="link"/>
    <xsl:try select="fold-right($link/ancestor-or-self::*/@xml:base, normalize-space($link), g:below#2)">
      <xsl:catch select="string($link)"/>
    </xsl:try>
  </xsl:function>

  <!-- A base may be relative itself, and then counts from the one outside it, or at last from the feed's address. -->
  <xsl:function name="g:below">
    <xsl:param name="base"/>
    <xsl:param name="address"/>
    <xsl:sequence select="
        if (matches($address, '^[A-Za-z][-+.\w]*:')) then $address
        else if (matches($base, '^[A-Za-z][-+.\w]*:')) then string(resolve-uri($address, $base))
        else if (starts-with($address, '//')) then $address
        else if (starts-with($base, '//')) then substring-after(resolve-uri($address, 'http:' || $base), ':')
        else if (starts-with($address, '/')) then $address
        else if (starts-with($base, '/')) then substring-after(resolve-uri($address, 'http://host' || $base), 'host')
        else if (matches($address, '^(#|$)')) then replace($base, '#.*', '') || $address
        else if (starts-with($address, '?')) then replace($base, '[?#].*', '') || $address
        else replace($base, '[?#].*', '') => replace('(^|/)(\.\.)$', '$1$2/') => replace('[^/]+$', '') || $address"/>
  </xsl:function>

  <xsl:template match="*" mode="g:field">
    <field name="{local-name()}"><xsl:value-of select="(*:name, @term, @*:resource, .)[normalize-space()][1]"/></field>
  </xsl:template>

  <!-- RSS has its HTML escaped; Atom says so where it does. Bold and italics are the author's, and no highlight. -->
  <xsl:template match="*" mode="g:text">
    <text format="html"><xsl:value-of select="replace(., '&lt;(/?)(b|strong|em)([\s>])', '&lt;$1span$3', 'i')"/></text>
  </xsl:template>

  <xsl:template match="atom:*[not(contains(@type, 'html'))]" mode="g:text">
    <text><xsl:value-of select="."/></text>
  </xsl:template>

  <xsl:template match="*:item/*:title[not(contains(., '&lt;/'))]" mode="g:text" priority="0.7">
    <text><xsl:value-of select="."/></text>
  </xsl:template>

  <xsl:template match="*[*]" mode="g:text" priority="1">
    <text><xsl:apply-templates mode="g:markup"/></text>
  </xsl:template>

  <!-- Omega escapes its highlights once too often, and ends each text with three dots. -->
  <xsl:template match="channel[matches(link, '\?DB=.*&amp;P=')]/item/description" mode="g:text" priority="2">
    <text format="html">
      <xsl:value-of select="replace(., '&amp;lt;(/?strong)&amp;gt;', '&lt;$1>') => replace('\.\.\.$', '')"/>
    </text>
  </xsl:template>

  <!-- Kiwix sends no HTML but elements, and may put three dots after a text that is whole. -->
  <xsl:template match="item[book and wordCount]/description" mode="g:text" priority="2">
    <xsl:variable name="whole" select="count(tokenize(.)) >= number(replace(../wordCount, '\D', ''))"/>
    <text>
      <xsl:apply-templates select="node()[position() lt last() or self::*]" mode="g:markup"/>
      <xsl:value-of select="node()[last()]/self::text() ! (if ($whole) then replace(., '\.\.\.$', '') else .)"/>
    </text>
  </xsl:template>

  <xsl:template match="item[book and wordCount]//b | *:mark | *[matches(@class, 'highlight|match|hit', 'i')]" mode="g:markup">
    <mark><xsl:value-of select="."/></mark>
  </xsl:template>

  <xsl:template match="*:p | *:div | *:br | *:li | *:td | *:h1 | *:h2 | *:h3" mode="g:markup" priority="1">
    <xsl:text> </xsl:text>
    <xsl:apply-templates mode="#current"/>
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="*:script | *:style" mode="g:markup" priority="1"/>
</xsl:stylesheet>
