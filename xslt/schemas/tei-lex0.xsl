<?xml version="1.0" encoding="UTF-8"?>
<!-- Reads an entry of TEI Lex-0, or of TEI's older dictionaries, as the Entry of a Lex view. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:g="urn:fcs-gateway" exclude-result-prefixes="g map xs">
  <xsl:mode name="g:entry" on-no-match="deep-skip"/>
  <xsl:mode name="g:values" on-no-match="shallow-skip"/>

  <xsl:template match="*" mode="g:entry">
    <Entry>
      <xsl:copy-of select="@xml:lang"/>
      <xsl:sequence select="g:lemmas(.) ! g:value('lemma', ., g:own(.)), @xml:id ! g:value('entryId', .., .)"/>
      <xsl:variable name="fields" as="element()*">
        <xsl:apply-templates select="*" mode="g:values"/>
      </xsl:variable>
      <xsl:sequence select="g:in-senses($fields)"/>
      <xsl:sequence select="self::*:entryFree[not(.//*:def | .//*:sense)] ! g:value('definition', ., g:own(.) except *:orth)"/>
    </Entry>
  </xsl:template>

  <!-- An entry keeps a lemma whatever its forms are called: a headword, or else its first other form, or else any. -->
  <xsl:function name="g:lemmas" as="element()*">
    <xsl:param name="entry" as="element()"/>
    <xsl:variable name="forms" select="($entry, $entry/(*:hom | *:dictScrap))/*:form/descendant-or-self::*:form"/>
    <xsl:variable name="spellings" select="(($entry, $forms)/*:orth | $forms[not(*:orth | *:form)])[normalize-space(string-join(g:own(.), ''))]"/>
    <xsl:variable name="uninflected" select="$spellings[not(g:is-inflected(., $entry))]"/>
    <xsl:variable name="headwords" select="$uninflected[every $type in (ancestor-or-self::*:form intersect $forms)[1]/@type
                                                        satisfies $type = ('lemma', 'headword', 'variant', 'simple')]"/>
    <xsl:variable name="heads" select="$uninflected[ancestor-or-self::*:form intersect $headwords/ancestor-or-self::*:form]"/>
    <xsl:sequence select="if ($headwords) then $headwords | $heads[not(../@type = ('stem', 'root'))] else ($uninflected, $spellings)[1]"/>
  </xsl:function>

  <!-- By its type, or by the grammar that sets it apart from the form before it. -->
  <xsl:function name="g:is-inflected" as="xs:boolean">
    <xsl:param name="spelling" as="element()"/>
    <xsl:param name="entry" as="element()"/>
    <xsl:sequence select="some $form in $spelling/ancestor-or-self::*[. >> $entry] satisfies
        matches($form/@type, '^(infl|paradigm|pl$|plur|conj|decl|past|pret|partic|genit|compar|superl)', 'i')
        or ($form/self::*:form[not(@type)][parent::*:form/*:orth or preceding-sibling::*:form]
            and ($form, $form/*:gramGrp)/(*:number | *:case | *:tns | *:mood | *:per | *:gram[@type = ('number', 'case', 'tense', 'mood', 'person')]))"/>
  </xsl:function>

  <!-- What an element says itself, beside the parts that are fields of their own. -->
  <xsl:function name="g:own" as="node()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/node()[not(local-name() = ('bibl', 'case', 'cit', 'def', 'entry', 'etym', 'form', 'gen', 'gloss', 'gram', 'gramGrp', 'hyph',
        'lbl', 'mood', 'note', 'number', 'pos', 'pron', 're', 'sense', 'syll', 'tns', 'trans', 'usg', 'xr'))][self::* or self::text()]"/>
  </xsl:function>

  <!-- One value, with its language and the senses that it lies in, the innermost last. -->
  <xsl:function name="g:value" as="element()">
    <xsl:param name="type"/>
    <xsl:param name="source" as="element()"/>
    <xsl:param name="text"/>
    <xsl:variable name="language" select="($source/ancestor-or-self::*/@xml:lang)[last()]"/>
    <xsl:variable name="entry" select="$source/ancestor-or-self::*:entry[last()]"/>
    <Field type="{$type}" senses="{$source/ancestor-or-self::*:sense ! g:sense-id(.)}">
      <Value>
        <xsl:copy-of select="$language[not(. = $entry/@xml:lang)]"/>
        <xsl:if test="$type = 'citation'">
          <xsl:attribute name="type" select="if ($source/../@type = 'example') then 'example' else 'quotation'"/>
          <xsl:attribute name="source" select="$source/../*:bibl[1]"/>
        </xsl:if>
        <!-- The gateway reads the markup in a value as it reads any other. -->
        <xsl:choose>
          <xsl:when test="some $part in $text satisfies $part instance of element()">
            <xsl:copy-of select="if ($text instance of element() and $text is $source) then $text/node() else $text"/>
          </xsl:when>
          <xsl:otherwise>
            <xsl:value-of select="$text"/>
          </xsl:otherwise>
        </xsl:choose>
      </Value>
    </Field>
  </xsl:function>

  <!-- Its number keeps the senses in order where different fields stand for them. -->
  <xsl:function name="g:sense-id" as="xs:string">
    <xsl:param name="sense" as="element()"/>
    <xsl:sequence select="'sense-' || count($sense/ancestor::*[self::*:entry | self::*:entryFree | self::*:re or not(parent::*)][1]//*:sense[not(. >> $sense)])"/>
  </xsl:function>

  <!-- A sense's first definition stands for it, or else its first translation. Its other values refer to that. -->
  <xsl:function name="g:in-senses" as="element()*">
    <xsl:param name="fields" as="element()*"/>
    <xsl:variable name="heads" as="map(xs:string, element())" select="map:merge(
        for $type in ('definition', 'translation') return $fields[@type = $type][@senses != ''][normalize-space()] ! map {tokenize(@senses)[last()]: .})"/>
    <xsl:for-each select="$fields">
      <xsl:variable name="senses" select="tokenize(@senses)[map:contains($heads, .)]"/>
      <xsl:variable name="is-head" select="exists($senses) and $heads($senses[last()]) is ."/>
      <Field type="{@type}">
        <Value id="{$senses[last()][$is-head]}" idRefs="{$senses[last() - number($is-head)]}">
          <xsl:copy-of select="Value/(@*, node())"/>
        </Value>
      </Field>
    </xsl:for-each>
  </xsl:function>

  <!-- An entry with a lemma of its own is a record of its own. -->
  <xsl:template match="(*:entry | *:re)[g:lemmas(.)]" mode="g:values">
    <xsl:sequence select="g:lemmas(.) ! g:value('related', ., g:own(.))"/>
  </xsl:template>

  <!-- The grammar of an inflected form is not that of the entry. -->
  <xsl:template match="*:form[g:is-inflected(., ancestor::*[not(self::*:form)][1])]" mode="g:values"/>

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
    <xsl:sequence select="(*:quote | *:q | *:form/*:orth) ! g:value($type, ., .), .[not(*:quote | *:q | *:form)] ! g:value($type, ., g:own(.))"/>
  </xsl:template>

  <xsl:template match="*:xr" mode="g:values">
    <xsl:variable name="type" select="(for $word in ('synonym', 'antonym', 'hypernym', 'hyponym', 'holonym', 'meronym')
                                       return $word[current()/@type = ($word, $word || 'y', substring($word, 1, 3)[. = ('syn', 'ant')])], 'related')[1]"/>
    <xsl:sequence select="*:ref ! g:value($type, ., .), *:ref[matches(@target, '^https?:')] ! g:value('ref', ., @target)"/>
  </xsl:template>

  <xsl:template match="*:tr" mode="g:values">
    <xsl:sequence select="g:value('translation', ., .)"/>
  </xsl:template>

  <!-- A sense without a definition may be one itself. -->
  <xsl:template match="*:sense" mode="g:values">
    <xsl:sequence select=".[not(*:def)][matches(string-join(g:own(.), ''), '\p{L}{2}|\p{Lo}')] ! g:value('definition', ., g:own(.))"/>
    <xsl:sequence select="@xml:id ! g:value('senseRef', .., .)"/>
    <xsl:apply-templates select="*" mode="g:values"/>
  </xsl:template>
</xsl:stylesheet>
