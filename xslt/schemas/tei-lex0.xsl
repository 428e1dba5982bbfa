<?xml version="1.0" encoding="UTF-8"?>
<!-- Reads an entry of TEI Lex-0, or of TEI's older dictionaries, as the Entry of a Lex view. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:g="urn:fcs-gateway" exclude-result-prefixes="g">
  <xsl:mode name="g:entry" on-no-match="deep-skip"/>
  <xsl:mode name="g:values" on-no-match="shallow-skip"/>

  <xsl:template match="*" mode="g:entry">
    <Entry>
      <xsl:copy-of select="@xml:lang"/>
      <xsl:sequence select="g:lemmas(.) ! g:value('lemma', ., .), @xml:id ! g:value('entryId', .., .)"/>
      <xsl:apply-templates select="*" mode="g:values"/>
    </Entry>
  </xsl:template>

  <!-- A form without a type is a lemma too. -->
  <xsl:function name="g:lemmas" as="element()*">
    <xsl:param name="entry" as="element()"/>
    <xsl:variable name="forms" select="$entry/*:form[not(@type) or @type = ('lemma', 'headword', 'variant')]"/>
    <xsl:sequence select="($entry, $forms, $forms/*:form[not(@type = 'inflected')])/*:orth[normalize-space()]"/>
  </xsl:function>

  <!-- One value, with its language and the sense that it belongs to. -->
  <xsl:function name="g:value" as="element()">
    <xsl:param name="type"/>
    <xsl:param name="source" as="element()"/>
    <xsl:param name="text"/>
    <xsl:variable name="sense" select="$source/ancestor::*:sense[*:def][1]"/>
    <xsl:variable name="language" select="($source/ancestor-or-self::*/@xml:lang)[last()]"/>
    <xsl:variable name="entry" select="$source/ancestor-or-self::*:entry[last()]"/>
    <Field type="{$type}">
      <Value>
        <xsl:copy-of select="$language[not(. = $entry/@xml:lang)]"/>
        <xsl:choose>
          <xsl:when test="$source is $sense/*:def[1]">
            <xsl:attribute name="id" select="generate-id($sense)"/>
            <xsl:attribute name="idRefs" select="generate-id($sense/ancestor::*:sense[*:def][1])"/>
          </xsl:when>
          <xsl:otherwise>
            <xsl:attribute name="idRefs" select="generate-id($sense)"/>
          </xsl:otherwise>
        </xsl:choose>
        <xsl:if test="$type = 'citation'">
          <xsl:attribute name="type" select="if ($source/../@type = 'example') then 'example' else 'quotation'"/>
          <xsl:attribute name="source" select="$source/../*:bibl[1]"/>
        </xsl:if>
        <xsl:value-of select="$text"/>
      </Value>
    </Field>
  </xsl:function>

  <!-- An entry with a lemma of its own is a record of its own. -->
  <xsl:template match="(*:entry | *:re)[g:lemmas(.)]" mode="g:values">
    <xsl:sequence select="g:lemmas(.) ! g:value('related', ., .)"/>
  </xsl:template>

  <!-- The grammar of an inflected form is not that of the entry. -->
  <xsl:template match="*:form[@type = ('inflected', 'paradigm')]" mode="g:values"/>

  <xsl:template match="*:def | *:sense/*:gloss | *:etym | *:pron | *:hyph | *:syll | *:form[@type = ('stem', 'root')]/*:orth" mode="g:values">
    <xsl:variable name="types" select="map {'def': 'definition', 'gloss': 'definition', 'etym': 'etymology', 'pron': 'phonetic',
                                            'hyph': 'segmentation', 'syll': 'segmentation', 'orth': 'baseform'}"/>
    <xsl:sequence select="g:value($types(local-name()), ., .)"/>
  </xsl:template>

  <!-- An abbreviation such as "m." gives way to its normal form. -->
  <xsl:template match="*:gram | *:pos | *:gen | *:number | *:case | *:mood | *:tns | *:usg[@type = 'frequency']" mode="g:values">
    <xsl:variable name="name" select="lower-case((@type[not(../self::*:pos)], local-name())[1])"/>
    <xsl:variable name="type" select="(map {'gen': 'gender', 'tns': 'tense', 'num': 'number'}($name),
                                       $name[. = ('pos', 'case', 'degree', 'gender', 'mood', 'number', 'tense', 'frequency')], 'grammar')[1]"/>
    <xsl:sequence select="g:value($type, ., (@norm, @value, .)[1])"/>
  </xsl:template>

  <xsl:template match="*:cit" mode="g:values">
    <xsl:variable name="type" select="if (@type = ('translationEquivalent', 'translation', 'trans')) then 'translation' else 'citation'"/>
    <xsl:sequence select="(*:quote | *:form/*:orth) ! g:value($type, ., .)"/>
  </xsl:template>

  <xsl:template match="*:xr" mode="g:values">
    <xsl:variable name="type" select="(for $word in ('synonym', 'antonym', 'hypernym', 'hyponym', 'holonym', 'meronym')
                                       return $word[current()/@type = ($word, $word || 'y', substring($word, 1, 3)[. = ('syn', 'ant')])], 'related')[1]"/>
    <xsl:sequence select="*:ref ! g:value($type, ., .), *:ref[matches(@target, '^https?:')] ! g:value('ref', ., @target)"/>
  </xsl:template>

  <xsl:template match="*:sense[@xml:id]" mode="g:values">
    <xsl:sequence select="g:value('senseRef', ., @xml:id)"/>
    <xsl:apply-templates select="*" mode="g:values"/>
  </xsl:template>
</xsl:stylesheet>
