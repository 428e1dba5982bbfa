package org.fcsgateway.tests.lex;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Conformance;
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

  /**
   * Gives the number of entries, lines of hits and descriptions that were checked. The schemas are
   * part of the reference material, and apply where that is present.
   */
  static int check(Path folder, Reply... replies) {
    int parts = 0;
    List<Object> files = new ArrayList<>();
    for (Reply reply : replies) {
      files.add(TestGateway.write(folder.resolve(files.size() + ".xml"), reply.toString()));
      assertThat(
              Pattern.compile("xml:id=\"[^\"]*")
                  .matcher(reply.toString())
                  .results()
                  .map(MatchResult::group))
          .doesNotHaveDuplicates();
      assertThat(reply.xml().all("Entry"))
          .allSatisfy(
              entry -> {
                assertThat(entry.children())
                    .map(field -> field.attribute("type"))
                    .contains("lemma")
                    .doesNotHaveDuplicates();
                assertThat(entry.children())
                    .allMatch(
                        field -> field.name().equals("Field") && !field.at("Value").isEmpty());
              });
      if (!reply.hits().isEmpty()) {
        // The schemas of Core 2 know no kinds of hit.
        Conformance.assertValid(
            "fcs2", reply.toString().replaceAll(" kind=\"lex-\\w+\"", ""), folder);
      }
      parts +=
          Stream.of("Entry", "Result", "EndpointDescription")
              .mapToInt(name -> reply.xml().all(name).size())
              .sum();
    }
    if (Needs.hasShared()) {
      Needs.file(Path.of("/usr/lib/python3/dist-packages/xmlschema"), "python3-xmlschema");
      files.addAll(0, List.of("/usr/bin/python3", "-c", CHECK, Needs.shared("schemas")));
      assertThat(Programs.run(folder, files.toArray()).strip()).isEqualTo(String.valueOf(parts));
    }
    return parts;
  }
}
