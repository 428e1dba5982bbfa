package org.fcsgateway.adapters.documents.passages;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.records.RecordPath;
import org.fcsgateway.core.markup.MarkupRules;

/**
 * What the settings say to the readers.
 *
 * @param markup the rules for XML
 * @param text a table's column, or empty
 * @param columns those of a vertical file, or none
 * @param tiers ELAN's tiers or their types, with stars, or none
 * @param fields further ones of XML files
 */
public record ReadOptions(
    MarkupRules markup,
    String text,
    List<String> columns,
    List<String> tiers,
    Optional<Charset> encoding,
    Map<String, RecordPath> fields) {}
