package org.poolsweep.report;

import java.util.List;

/**
 * A table of finished text, for the terminal or for HTML.
 *
 * @param keys how many leading columns name a row; the others hold numbers
 */
record Listing(List<String> header, int keys, List<List<String>> rows) {
  Listing first(int count) {
    return new Listing(header, keys, rows.subList(0, Math.min(count, rows.size())));
  }
}
