<?xml version="1.0" encoding="UTF-8"?>
<!-- MARC 21, in MARCXML or MarcXchange. PICA XML has the same element names, but four characters in a tag. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">
  <xsl:include href="marc.xsl"/>

  <xsl:template match="*:record[*:leader or *:datafield/@tag = ('245', '880')]" mode="g:read" priority="2">
    <!-- With the second indicator 2, an address is that of something related, such as a review. -->
    <xsl:variable name="addresses" select="*:datafield[@tag = '856'][not(@ind2 = '2')]"/>
    <xsl:variable name="titles" select="g:marc(., '245', 'abfgknps'), g:marc(., ('242', '246', '247', '740'), 'abnp')"/>
    <xsl:sequence select="g:record(map {
        'title': $titles,
        'creator': g:marc(., ('100', '110', '111', '700', '710', '711'), 'a'),
        'subject': g:marc(., ('600', '610', '611', '630', '648', '650', '651', '653', '655', '689'), 'a'),
        'description': (g:marc(., '520', 'ab'), g:marc(., '505', 'at')),
        'text': if (exists($titles)) then g:marc(., '500', 'a') else g:marc-words(., '100'),
        'publisher': g:marc(., ('260', '264'), 'b'),
        'date': g:marc(., ('260', '264'), 'c'),
        'language': (*:controlfield[@tag = '008'] ! substring(., 36, 3)[matches(., '[a-z]{3}')],
            *:datafield[@tag = '041']/*[@code = 'a']),
        'identifier': (*:controlfield[@tag = '001'], g:marc(., ('020', '022'), 'a'),
            *:datafield[@tag = '024']/*[@code = 'a'] ! g:typed(., ../*[@code = '2'][1])),
        'link': $addresses/*[@code = 'u']})"/>
  </xsl:template>
</xsl:stylesheet>
