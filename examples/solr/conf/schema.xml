<?xml version="1.0" encoding="UTF-8"?>
<!-- The same text under three analysers. The gateway finds the same hits through each. -->
<schema name="texts" version="1.6">
  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" required="true"/>
  <field name="_version_" type="number"/>
  <field name="corpus" type="string"/>
  <field name="number" type="number"/>
  <field name="text" type="standard"/>
  <field name="stemmed" type="english" stored="false"/>
  <field name="spaced" type="whitespace" stored="false"/>
  <copyField source="text" dest="stemmed"/>
  <copyField source="text" dest="spaced"/>

  <fieldType name="string" class="solr.StrField" docValues="true"/>
  <fieldType name="number" class="solr.LongPointField" docValues="true"/>
  <fieldType name="standard" class="solr.TextField">
    <analyzer><tokenizer name="standard"/><filter name="lowercase"/></analyzer>
  </fieldType>
  <fieldType name="english" class="solr.TextField">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="englishPossessive"/>
      <filter name="lowercase"/>
      <filter name="stop"/>
      <filter name="asciiFolding"/>
      <filter name="porterStem"/>
    </analyzer>
  </fieldType>
  <fieldType name="whitespace" class="solr.TextField">
    <analyzer><tokenizer name="whitespace"/></analyzer>
  </fieldType>
</schema>
