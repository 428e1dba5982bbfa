<?xml version="1.0" encoding="UTF-8"?>
<!-- MARC 21 in XML. PICA XML has the same element names, but four characters in a tag. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <xsl:template match="*:record[*:leader or *:datafield/@tag = '245']" mode="g:read" priority="2">
    <!-- With the second indicator 2, an address is that of something related, such as a review. -->
    <xsl:variable name="addresses" select="*:datafield[@tag = '856'][not(@ind2 = '2')]"/>
    <xsl:sequence select="g:record(map {
        'title': g:marc(., ('245', '246'), 'abnp'),
        'creator': g:marc(., ('100', '110', '111', '700', '710', '711'), 'a'),
        'subject': g:marc(., ('600', '610', '650', '651', '653'), 'a'),
        'description': (g:marc(., '520', 'ab'), g:marc(., '505', 'at')),
        'text': g:marc(., '500', 'a'),
        'publisher': g:marc(., ('260', '264'), 'b'),
        'date': g:marc(., ('260', '264'), 'c'),
        'language': (*:controlfield[@tag = '008'] ! substring(., 36, 3)[matches(., '[a-z]{3}')],
            *:datafield[@tag = '041']/*[@code = 'a']),
        'identifier': (*:controlfield[@tag = '001'], g:marc(., ('020', '022'), 'a'),
            *:datafield[@tag = '024']/*[@code = 'a'] ! g:typed(., ../*[@code = '2'][1])),
        'link': $addresses/*[@code = 'u']})"/>
  </xsl:template>

  <!-- Some subfields of each such field, without the cataloguer's closing punctuation and marks for sorting. -->
  <xsl:function name="g:marc">
    <xsl:param name="record"/>
    <xsl:param name="tags"/>
    <xsl:param name="codes"/>
    <xsl:sequence select="$record/*:datafield[@tag = $tags]
        ! string-join(*:subfield[contains($codes, @code)], ' ') ! replace(., '[\s/:;,=]+$|[&#x98;&#x9C;]', '')"/>
  </xsl:function>
</xsl:stylesheet>
