package org.fcsgateway.adapters.documents.making;

import java.util.Set;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.tokens.Layers;

/**
 * What the settings say of records.
 *
 * @param text how a table's cells are stored, and whether a unit is a sentence
 * @param layers those that the tokens are to have
 * @param keeps tells the fields that something uses, beside the standard ones
 * @param missing the values that stand for none
 * @param batch up to how many characters of sentences with the same fields make one record
 */
public record RecordRules(
    TextRules text,
    Layers layers,
    Predicate<String> keeps,
    Set<String> missing,
    boolean isDictionary,
    int batch) {}
