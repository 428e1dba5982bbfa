# MediaWiki, by its Action API. A page's text is what the wiki renders, which takes a request for each page.
parameters: {path: /, namespace: 0}
url: "{site}{path}api.php?action=query&format=json&formatversion=2&list=search&srwhat=text&srnamespace={namespace}&srsearch={query}&sroffset={offset}&srlimit={size}"
records: $.query.search[*]
total: $.query.searchinfo.totalhits
error: $.error.info
id: $.pageid
fields: {title: $.title}
link: "{site}{path}index.php?curid={id}"
whole-text:
  url: "{site}{path}api.php?action=parse&format=json&formatversion=2&prop=text&disableeditsection=1&disabletoc=1&disablelimitreport=1&pageid={id}"
  text: $.parse.text
all-records:
  url: "{site}{path}api.php?action=query&format=json&formatversion=2&list=allpages&apnamespace={namespace}&apfilterredir=nonredirects&aplimit={size}&apcontinue={cursor}"
  records: $.query.allpages[*]
  next: $.continue.apcontinue
format: html
recognise:
  sign: MediaWiki|api\.php
  parameters: [{path: /w/}]
  note: 'It runs MediaWiki. Its main namespace is searched; "parameters: {namespace: N}" takes another.'
