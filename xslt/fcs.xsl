<?xml version="1.0" encoding="UTF-8"?>
<!-- Records of another FCS endpoint. Names count without their namespaces, which differ by generation. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">
  <xsl:import href="library.xsl"/>
  <xsl:import href="offsets.xsl"/>

  <xsl:template match="*" mode="g:read">
    <xsl:variable name="views" select=".//*:DataView"/>
    <xsl:variable name="texts" select="if ($views/*:Result) then $views/*:Result else $views/*:kwic | $views[*:kw]"/>
    <xsl:variable name="owners" select="reverse($texts[1]/ancestor::*[self::*:Resource or self::*:ResourceFragment])"/>
    <record>
      <xsl:apply-templates select="$texts" mode="g:text"/>
      <xsl:for-each select="$owners ! @ref">
        <field name="link"><xsl:value-of select="."/></field>
      </xsl:for-each>
      <xsl:for-each select="reverse($owners) ! @pid">
        <field name="pid"><xsl:value-of select="."/></field>
      </xsl:for-each>
      <field name="fcs:@pid"><xsl:value-of select="$owners[self::*:ResourceFragment][1]/@pid"/></field>
      <field name="fcs:@ref"><xsl:value-of select="$owners[self::*:Resource][1]/@ref"/></field>
      <xsl:for-each select="$texts[*:Hit/@kind]/*:Hit">
        <field name="fcs:@kind"><xsl:value-of select="@kind || '|' || ."/></field>
      </xsl:for-each>
      <xsl:for-each select="$views[not(*:Result or *:kwic or *:kw)]">
        <field name="fcs:{if (*:Advanced) then 'adv' else @type}"><xsl:copy-of select="*[1]"/></field>
        <field name="fcs:{@type}@ref"><xsl:value-of select="@ref"/></field>
      </xsl:for-each>
    </record>
  </xsl:template>

  <xsl:template match="*:Result" mode="g:text">
    <text format="verbatim">
      <xsl:for-each select="text() | *">
        <xsl:choose>
          <xsl:when test="self::*:Hit"><mark><xsl:value-of select="."/></mark></xsl:when>
          <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
        </xsl:choose>
      </xsl:for-each>
    </text>
  </xsl:template>

  <xsl:template match="*" mode="g:text">
    <xsl:variable name="left" select="string-join(*:kw[1]/preceding-sibling::*)"/>
    <xsl:variable name="keyword" select="string(*:kw[1])"/>
    <xsl:variable name="right" select="string-join(*:kw[1]/following-sibling::*)"/>
    <text format="verbatim">
      <xsl:value-of select="$left || g:gap($left, $keyword)"/>
      <mark><xsl:value-of select="$keyword"/></mark>
      <xsl:value-of select="g:gap($keyword, $right) || $right"/>
    </text>
  </xsl:template>

  <!-- Many endpoints trim the three parts of KWIC. From U+0E00 on come scripts that have no spaces to restore. -->
  <xsl:function name="g:gap">
    <xsl:param name="before"/>
    <xsl:param name="after"/>
    <xsl:sequence select="' '[matches($before, '[\p{L}\p{N}\p{M},.;:!?-[&#xE00;-&#x109F;&#x2E80;-&#x9FFF;]]$') and matches($after, '^[\p{L}\p{N}]')]"/>
  </xsl:function>

  <!-- The endpoint's Advanced view, with the gateway's names for its layers. -->
  <xsl:template match="hit[advanced]" mode="g:advanced">
    <xsl:variable name="layers" select="layer"/>
    <xsl:variable name="all" select="advanced/*/*:Segments/*"/>
    <xsl:variable name="marked" select="advanced/*/*:Layers/*/*[@highlight]/@ref"/>
    <xsl:variable name="places" select="for $i in 1 to count($all) return $i[$all[$i]/@id = $marked]"/>
    <xsl:variable name="first" select="($places, 1)[1]"/>
    <xsl:variable name="last" select="($places[not(. + 1 = $places)], 0)[1]"/>
    <xsl:variable name="context" select="advanced/@context ! number()"/>
    <xsl:variable name="most" select="advanced/@max-match ! number()"/>
    <xsl:variable name="end" select="if ($last - $first ge $most) then $first + $most - 1 else $last + $context"/>
    <xsl:variable name="segments" select="$all[empty($context) or (position() ge $first - $context and position() le $end)]"/>
    <xsl:variable name="given" select="advanced/*/*:Layers/*[*]"/>
    <xsl:variable name="main" select="(for $type in (':text', ':orth') return $given[@id = $layers[ends-with(@id, $type)]/@field], $given)[1]"/>
    <xsl:variable name="offsets" select="if (g:has-items(advanced/*)) then () else g:offsets($segments, $main/*[@ref = $segments/@id], string(text))"/>
    <fcs:DataView xmlns:fcs="http://clarin.eu/fcs/resource" type="application/x-clarin-fcs-adv+xml">
      <adv:Advanced xmlns:adv="http://clarin.eu/fcs/dataview/advanced" unit="item">
        <adv:Segments unit="item">
          <xsl:for-each select="$segments">
            <xsl:variable name="own" select="if (empty($offsets)) then (string(@start), string(@end)) else $offsets(string(@id))"/>
            <adv:Segment id="{@id}" start="{$own[1]}" end="{$own[2]}">
              <!-- A space or a bar in an address would lose the client its page. -->
              <xsl:for-each select="@ref">
                <xsl:attribute name="ref" select="iri-to-uri(normalize-space())"/>
              </xsl:for-each>
            </adv:Segment>
          </xsl:for-each>
        </adv:Segments>
        <adv:Layers>
          <xsl:for-each select="$given[@id = $layers/@field][empty($context) or */@ref = $segments/@id]">
            <adv:Layer id="{$layers[@field = current()/@id][1]/@id}">
              <xsl:copy-of select="*[empty($context) or @ref = $segments/@id]" copy-namespaces="no"/>
            </adv:Layer>
          </xsl:for-each>
        </adv:Layers>
      </adv:Advanced>
    </fcs:DataView>
  </xsl:template>
</xsl:stylesheet>
