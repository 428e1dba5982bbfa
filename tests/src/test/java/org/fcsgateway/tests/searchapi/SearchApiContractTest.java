package org.fcsgateway.tests.searchapi;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.junit.jupiter.api.Nested;

/** The contract, misbehaving pages included, for each kind of answer and of paging. */
@Slow
class SearchApiContractTest {
  private static final String BY_OFFSET = "?q={query}&skip={offset}&limit={size}";
  private static final String EXACT = "whole-text: true\nall-records: ''\n";

  abstract static class Contract extends AdapterContract {
    private final String answer;
    private final String parameters;
    private final String further;
    private StandIn service;

    Contract(String answer, String parameters, String further) {
      this.answer = answer;
      this.parameters = parameters;
      this.further = further;
    }

    @Override
    protected String start(Path folder, List<String> sentences) {
      service = new StandIn(new NotesApi(sentences));
      return "type: http\nurl: "
          + service.url()
          + "/"
          + answer
          + parameters
          + "\n"
          + NotesApi.PATHS.get(answer)
          + NotesApi.SYNTAX
          + further;
    }

    @Override
    protected Optional<String> dividingField() {
      return Optional.of("link").filter(any -> further.contains("all-records"));
    }

    @Override
    protected Set<String> inexpressible() {
      return further.contains("all-records")
          ? Set.of()
          : Set.of("her*", "otter OR heron", "käfer AND (otter OR n2)");
    }

    @Override
    protected void stop() {
      if (service != null) {
        service.close();
      }
    }
  }

  @Nested
  class Json extends Contract {
    Json() {
      super("json", BY_OFFSET, "");
    }
  }

  @Nested
  class Xml extends Contract {
    Xml() {
      super("xml", BY_OFFSET, "");
    }
  }

  @Nested
  class Html extends Contract {
    Html() {
      super("html", BY_OFFSET, "");
    }
  }

  @Nested
  class ExactJson extends Contract {
    ExactJson() {
      super("json", BY_OFFSET, EXACT);
    }
  }

  @Nested
  class ExactXml extends Contract {
    ExactXml() {
      super("xml", BY_OFFSET, EXACT);
    }
  }

  @Nested
  class ExactHtml extends Contract {
    ExactHtml() {
      super("html", BY_OFFSET, EXACT);
    }
  }

  @Nested
  class FormByPost extends Contract {
    FormByPost() {
      super("json", "", "body: q={query}&skip={offset}&limit={size}");
    }
  }

  @Nested
  class TextsBySecondRequest extends Contract {
    TextsBySecondRequest() {
      super("json", BY_OFFSET, "whole-text: /texts/{id}\nall-records: ''");
    }
  }
}
