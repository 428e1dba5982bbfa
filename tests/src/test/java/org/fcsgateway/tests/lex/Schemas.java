package org.fcsgateway.tests.lex;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;

/** Holds responses against the schemas. That of the Lex view needs XSD 1.1, which xmllint lacks. */
final class Schemas {
  private static final String CHECK =
      """
      import os, subprocess, sys, xmlschema, xml.etree.ElementTree as tree
      folder = sys.argv[1]
      elements = [element for response in sys.argv[2:] for element in tree.parse(response).iter()]
      entries = [element for element in elements if element.tag.endswith('lex}Entry')]
      schema = xmlschema.XMLSchema11(folder + '/fcs/lex-1.0/DataView-Lex.xsd', allow='local')
      for entry in entries:
          schema.validate(entry)
      count = len(entries)
      for name, file in (('hits}Result', 'lex-1.0/DataView-LexHits'), ('}EndpointDescription', 'combined/Endpoint-Description')):
          for element in (one for one in elements if one.tag.endswith(name)):
              lint = subprocess.run(['xmllint', '--nonet', '--noout', '--schema', f'{folder}/fcs/{file}.xsd', '-'], capture_output=True,
                                    input=tree.tostring(element), env={**os.environ, 'XML_CATALOG_FILES': folder + '/catalog.xml'})
              assert lint.returncode == 0, lint.stderr
              count += 1
      print(count)
      """;

  private Schemas() {}

  /** Gives the number of entries, lines of hits and descriptions that were checked. */
  static int check(Path folder, Reply... replies) {
    Needs.file(Path.of("/usr/lib/python3/dist-packages/xmlschema"), "python3-xmlschema");
    List<Object> command =
        new ArrayList<>(List.of("/usr/bin/python3", "-c", CHECK, Needs.shared("schemas")));
    for (Reply reply : replies) {
      command.add(TestGateway.write(folder.resolve(command.size() + ".xml"), reply.toString()));
      assertThat(
              Pattern.compile("xml:id=\"[^\"]*")
                  .matcher(reply.toString())
                  .results()
                  .map(MatchResult::group))
          .doesNotHaveDuplicates();
      if (!reply.hits().isEmpty()) {
        // The schemas of Core 2 know no kinds of hit.
        assertThat(
                Programs.tool(
                    "../schemas/validate.py",
                    "fcs2",
                    TestGateway.write(
                        folder.resolve("core.xml"),
                        reply.toString().replaceAll(" kind=\"lex-\\w+\"", ""))))
            .startsWith("ok");
      }
    }
    return Integer.parseInt(Programs.run(folder, command.toArray()).strip());
  }
}
