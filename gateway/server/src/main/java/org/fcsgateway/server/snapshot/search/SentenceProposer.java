package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.match.TokenNeeds;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;
import org.fcsgateway.server.snapshot.index.IndexTerms;
import org.fcsgateway.server.snapshot.index.Layout;
import org.fcsgateway.server.snapshot.index.Lexicon;
import org.fcsgateway.server.snapshot.index.Lookup;
import org.fcsgateway.server.snapshot.index.UnitIndex;

/** Narrows sentences down to those that have the tokens which a pattern cannot do without. */
final class SentenceProposer {
  private final UnitIndex index;
  private final Runnable interruption;

  /** Each segment asks for them again. */
  private final Map<Regex, Lookup> lookups = new HashMap<>();

  SentenceProposer(UnitIndex index, Runnable interruption) {
    this.index = index;
    this.interruption = interruption;
  }

  Lexicon lexicon(String layer) {
    return new Lexicon(index, Layout.layer(layer), interruption);
  }

  /** The values that a regular expression matches. */
  Lookup lookup(Regex regex) {
    return lookups.computeIfAbsent(regex, SentenceProposer::values);
  }

  private static Lookup values(Regex regex) {
    Regex plain = Regex.of(regex.root());
    Optional<Set<String>> values = plain.values();
    if (values.isEmpty()) {
      return Lookup.startingLike(plain.prefix(), regex.matcher());
    }
    return regex.equals(plain)
        ? new Lookup.Listed(values.get().stream().map(IndexTerms::of).toList())
        : new Lookup.Alike(values.get(), false, regex.matcher());
  }

  /** A new set. */
  FixedBitSet narrow(TokenPattern pattern, FixedBitSet within) throws IOException {
    Optional<Condition<TokenTest.Compare>> needs = TokenNeeds.of(pattern, Condition::test);
    return needs.isPresent() ? narrow(needs.get(), within) : within.clone();
  }

  private FixedBitSet narrow(Condition<TokenTest.Compare> need, FixedBitSet within)
      throws IOException {
    if (need instanceof Condition.Test<TokenTest.Compare> one) {
      return lexicon(one.test().layer()).units(lookup(one.test().value()), within);
    }
    if (need instanceof Condition.Any<TokenTest.Compare> any) {
      FixedBitSet found = index.none();
      for (Condition<TokenTest.Compare> part : any.parts()) {
        found.or(narrow(part, within));
      }
      return found;
    }
    FixedBitSet found = within;
    for (Condition<TokenTest.Compare> part :
        RarestFirst.sort(((Condition.All<TokenTest.Compare>) need).parts(), this::frequency)) {
      found = narrow(part, found);
    }
    return found;
  }

  private long frequency(Condition<TokenTest.Compare> need) throws IOException {
    return need instanceof Condition.Test<TokenTest.Compare> one
        ? lexicon(one.test().layer()).frequency(lookup(one.test().value()))
        : index.size();
  }
}
