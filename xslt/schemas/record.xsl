<?xml version="1.0" encoding="UTF-8"?>
<!-- The one form that each schema's stylesheet fills in. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <!-- $values maps the fields' names to their values. Under "link" are addresses that go before any identifier. -->
  <xsl:function name="g:record" as="element()">
    <xsl:param name="values" as="map(*)"/>
    <xsl:variable name="links" select="$values?link ! normalize-space()" as="xs:string*"/>
    <xsl:variable name="identifiers" select="$values?identifier ! normalize-space()" as="xs:string*"/>
    <xsl:variable name="pids" select="($identifiers, $links)[g:is-pid(.)]" as="xs:string*"/>
    <record>
      <xsl:for-each select="distinct-values(($values?title, $values?description, $values?text) ! normalize-space())">
        <text><xsl:value-of select="."/></text>
      </xsl:for-each>
      <xsl:for-each select="'title', 'creator', 'subject', 'description', 'publisher', 'date', 'language', 'identifier'">
        <xsl:variable name="name" select="."/>
        <xsl:for-each select="$values($name)">
          <field name="{$name}"><xsl:value-of select="normalize-space()"/></field>
        </xsl:for-each>
      </xsl:for-each>
      <field name="pid"><xsl:value-of select="$pids[1]"/></field>
      <field name="link">
        <xsl:value-of select="($links, $identifiers, $pids ! g:resolve(.))[substring-before(lower-case(.), '://') = ('http', 'https')][1]"/>
      </field>
    </record>
  </xsl:function>

  <!-- Handles, DOIs, national bibliography numbers and ARKs, bare or at a resolver. -->
  <xsl:function name="g:is-pid">
    <xsl:param name="name"/>
    <!-- The plain test comes first, since a regular expression is slow. -->
    <xsl:variable name="lower" select="lower-case($name)"/>
    <xsl:sequence select="(contains($lower, 'hdl') or contains($lower, 'doi') or contains($lower, 'nbn') or contains($lower, 'ark:')) and matches($name,
        '^(hdl:|doi:|urn:nbn:|ark:/|https?://(hdl\.[^/]+|(dx\.)?doi\.org)/|https?://\S+(urn:nbn:|/ark:/))\S+$', 'i')"/>
  </xsl:function>

  <xsl:function name="g:resolve">
    <xsl:param name="pid"/>
    <xsl:sequence select="$pid => replace('^hdl:', 'https://hdl.handle.net/', 'i') => replace('^doi:', 'https://doi.org/', 'i')"/>
  </xsl:function>

  <xsl:variable name="g:schemes" select="map {'doi': 'doi:', 'hdl': 'hdl:', 'handle': 'hdl:'}"/>

  <!-- An identifier whose kind is given apart from it, with that kind as its scheme. -->
  <xsl:function name="g:typed">
    <xsl:param name="value"/>
    <xsl:param name="type"/>
    <xsl:variable name="scheme" select="$g:schemes(lower-case(string($type)))"/>
    <xsl:sequence select="$scheme[matches($value, '^\s*[0-9]')] || normalize-space($value)"/>
  </xsl:function>
</xsl:stylesheet>
