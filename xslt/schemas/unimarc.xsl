<?xml version="1.0" encoding="UTF-8"?>
<!-- UNIMARC, in MARCXML or MarcXchange. Few records name their format, but MARC 21 has no field 200. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:g="urn:fcs-gateway" exclude-result-prefixes="#all">

  <xsl:template mode="g:read" priority="3" match="*:record[*:datafield][contains(lower-case(@format), 'unimarc')
      or (*:datafield/@tag = '200' and not(*:datafield/@tag = '245'))]">
    <!-- Unlike in MARC 21, no punctuation stands between the subfields. -->
    <xsl:variable name="titles" select="g:marc(., ('200', '510', '517'), 'acdehi', ' : ')"/>
    <xsl:sequence select="g:record(map {
        'title': $titles,
        'creator': g:marc(., ('700', '701', '702', '710', '711', '712'), 'ab', ', '),
        'subject': g:marc(., ('600', '601', '602', '605', '606', '607', '608', '610'), 'a'),
        'description': (g:marc(., '330', 'a'), g:marc(., '327', 'a', ' ; ')),
        'text': if (exists($titles)) then g:marc(., '300', 'a') else g:marc-words(., '200'),
        'publisher': g:marc(., ('210', '214'), 'c', ' ; '),
        'date': g:marc(., ('210', '214'), 'd'),
        'language': *:datafield[@tag = '101']/*[@code = 'a'],
        'identifier': (*:controlfield[@tag = ('001', '003')], g:marc(., ('010', '011', '033'), 'a'),
            *:datafield[@tag = '017']/*[@code = 'a'] ! g:typed(., ../*[@code = '2'][1])),
        'link': *:datafield[@tag = '856']/*[@code = 'u']})"/>
  </xsl:template>
</xsl:stylesheet>
