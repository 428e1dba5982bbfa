<?xml version="1.0" encoding="UTF-8"?>
<!-- Gives the segments of another endpoint's Advanced view offsets in characters. CLARIN's client reads no others. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <!-- Digits alone may be times too. -->
  <xsl:function name="g:has-items" as="xs:boolean">
    <xsl:param name="view" as="element()?"/>
    <xsl:sequence select="not($view/(@unit, *:Segments/@unit) ! normalize-space() = 'timestamp') and (
        every $segment in $view/*:Segments/* satisfies
          matches($segment/@start, '^[0-9]+$') and matches($segment/@end, '^[0-9]+$')
          and number($segment/@start) le number($segment/@end))"/>
  </xsl:function>

  <!-- The start and the end of each segment, by its id, given the spans that spell the hit's text. -->
  <xsl:function name="g:offsets" as="map(xs:string, xs:integer+)">
    <xsl:param name="segments" as="element()*"/>
    <xsl:param name="words" as="element()*"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="places" select="g:places($words, $text)"/>
    <xsl:variable name="spoken" select="$segments[map:contains($places, string(@id))]"/>
    <xsl:variable name="others" as="map(*)*">
      <!-- Such a segment covers the words of its time. A pause stands after the word before it. -->
      <xsl:for-each select="$segments except $spoken">
        <xsl:variable name="from" select="g:time(@start)"/>
        <xsl:variable name="to" select="g:time(@end)"/>
        <xsl:variable name="during" select="$spoken[g:time(@start) lt $to and g:time(@end) gt $from] ! $places(string(@id))"/>
        <xsl:variable name="gap" select="1 + max((0, $spoken[g:time(@end) le $from] ! $places(string(@id))))"/>
        <xsl:sequence select="map:entry(string(@id), if (empty($during)) then ($gap, $gap) else (min($during), max($during)))"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="map:merge(($places, $others))"/>
  </xsl:function>

  <!-- A word that the text lacks follows the one before it, after a space. -->
  <xsl:function name="g:places" as="map(xs:string, xs:integer+)">
    <xsl:param name="words" as="element()*"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="places" as="map(*)*">
      <xsl:iterate select="$words[normalize-space()]">
        <xsl:param name="passed" as="xs:integer" select="0"/>
        <xsl:variable name="word" select="normalize-space()"/>
        <xsl:variable name="rest" select="substring($text, $passed + 1)"/>
        <xsl:variable name="skipped" select="if (contains($rest, $word)) then string-length(substring-before($rest, $word)) else min(($passed, 1))"/>
        <xsl:variable name="end" select="$passed + $skipped + string-length($word)"/>
        <xsl:sequence select="map:entry(string(@ref), ($passed + $skipped + 1, $end))"/>
        <xsl:next-iteration>
          <xsl:with-param name="passed" select="$end"/>
        </xsl:next-iteration>
      </xsl:iterate>
    </xsl:variable>
    <xsl:sequence select="map:merge($places)"/>
  </xsl:function>

  <!-- Of H:MM:SS.mmm the seconds, and of a plain number its value. -->
  <xsl:function name="g:time" as="xs:double">
    <xsl:param name="offset" as="xs:string?"/>
    <xsl:variable name="parts" select="reverse(tokenize($offset, ':')) ! number()"/>
    <xsl:sequence select="sum(($parts[1], 60 * $parts[2], 3600 * $parts[3]), 0e0)"/>
  </xsl:function>
</xsl:stylesheet>
