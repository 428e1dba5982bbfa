package org.fcsgateway.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SentencesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "One is here.|Two is there!|Three?",
        "Dr. Lee met J. Roe.|They left.",
        "Am 3. Mai kam er.|Dann ging er.",
        "A line\nis no sentence.|This is one.",
        "So did I.|Then we ate.",
        "Он ушёл.|Она осталась."
      })
  void splitsWhereAReaderWould(String sentences) {
    String text = sentences.replace('|', ' ');
    assertThat(Sentences.of(text).stream().map(span -> span.of(text)))
        .containsExactly(sentences.split("\\|"));
  }

  @Test
  void endsASentenceAtAnEmptyLine() {
    String text = "A heading\r\n\r\nThe text. ";
    assertThat(Sentences.of(text).stream().map(span -> span.of(text)))
        .containsExactly("A heading", "The text.");
  }
}
