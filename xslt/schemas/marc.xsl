<?xml version="1.0" encoding="UTF-8"?>
<!-- What MARC 21 and UNIMARC share: fields, subfields, and the marks that cataloguers put into them. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <!-- Field 880 holds another field in its original script, and starts its subfield 6 with that one's tag. -->
  <xsl:function name="g:marc-fields">
    <xsl:param name="record"/>
    <xsl:param name="tags"/>
    <xsl:sequence select="$record/*:datafield[
        (if (@tag = '880') then substring(normalize-space(*:subfield[@code = '6'][1]), 1, 3) else @tag) = $tags]"/>
  </xsl:function>

  <!-- Some subfields of each such field, without the cataloguer's closing punctuation and marks. -->
  <xsl:function name="g:marc">
    <xsl:param name="record"/>
    <xsl:param name="tags"/>
    <xsl:param name="codes"/>
    <xsl:param name="separator"/>
    <xsl:sequence select="(g:marc-fields($record, $tags)
        ! string-join(*:subfield[contains($codes, @code)] ! g:unmarked(.)[.], $separator)
        ! replace(., '[\s/:;,=&#x60C;&#x61B;]+$', ''))[.]"/>
  </xsl:function>

  <xsl:function name="g:marc">
    <xsl:param name="record"/>
    <xsl:param name="tags"/>
    <xsl:param name="codes"/>
    <xsl:sequence select="g:marc($record, $tags, $codes, ' ')"/>
  </xsl:function>

  <!--
    A subfield without marks of direction, and without those around or after words that do not count in sorting.
    Visible marks are also ordinary characters, so they only go where they stand as such marks do.
  -->
  <xsl:function name="g:unmarked">
    <xsl:param name="subfield"/>
    <xsl:sequence select="string($subfield)
        => translate('&#x88;&#x89;&#x98;&#x9C;&#x200E;&#x200F;&#x202A;&#x202B;&#x202C;&#x202D;&#x202E;', '')
        => replace('&lt;&lt;([^\s&lt;&gt;][^&lt;&gt;]*)&gt;&gt;|¬(\p{L}[\p{L}\p{M} ''’.-]*)¬|[≠{]NS[BE][≠}]', '$1$2')
        => normalize-space()
        => replace($g:marked-article, '$1', 'i')"/>
  </xsl:function>

  <xsl:variable name="g:marked-article">^((?:the|an?|de[mnrs]?|die|das|eine?[mnrs]?|het|een|l[aeo]s?|une?|un[ao]|il?|gli|el|os?|as) |(?:l|un)['’] ?)[@*¬]</xsl:variable>

  <!-- For a record without a title, such as an authority's: its words, without the leader and coded data. -->
  <xsl:function name="g:marc-words">
    <xsl:param name="record"/>
    <xsl:param name="first-tag"/>
    <xsl:sequence select="g:marc($record, $record/*:datafield/@tag[. ge $first-tag and . lt '800'], 'abcdefghijklmnopqrstvxyz')"/>
  </xsl:function>
</xsl:stylesheet>
