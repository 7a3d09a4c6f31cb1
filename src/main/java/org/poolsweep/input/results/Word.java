package org.poolsweep.input.results;

import java.util.List;
import java.util.regex.Pattern;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;

/**
 * What instruments and their operators write in a heading or a cell, whatever its case, spacing and
 * punctuation.
 */
enum Word {
  // Headings.
  WELL("well(id|no|nr|number|index|pos|position)?|pos|position|siteid"),
  GENE("(target|gene|detector|assay)(name)?"),
  DYE("(fluor|fluorophore|reporter|dye|channel)(name)?|analysisname"),
  ROLE("task|content|(sample|well)?type|assayrole"),
  OMIT("omit(ted)?|excluded?"),
  INCLUDE("inc(luded?)?"),
  AMP_STATUS("amp(lification)?status|ctcomment"),
  /** What is left of a heading such as "Ct SD" without its Ct. */
  STATISTIC(
      ".*(sd|se|stddev|stdev|deviation|error|threshold|conf|confidence|cutoff|equivalent|min|max)"
          + "|.*(median|comment|95ci|cv)|rep"
          + "|(delta|\u03b4|d$|dd$).*"),

  // Cells under OMIT and INCLUDE. A spreadsheet translates the instrument's true and false.
  YES("true|yes|y|1|x|checked|wahr|vrai|verdadero|verdadeiro|vero|waar"),
  NO("false|no|n|0|unchecked|falsch|faux|falso|onwaar"),

  // Cells under AMP_STATUS, or in place of a Ct.
  AMPLIFIED("amp(lified)?"),
  NOT_AMPLIFIED("noamp(lification)?|notamplified|neg(ntc|reff)"),
  NO_CROSSING("undet(ermined)?|noc[tqp]|noamp(lification)?"),
  /** In any column of status. */
  DOUBTFUL("inconclusive|.*uncertain|negmultict"),
  /** In the column of an internal control. */
  PASSED("pass(ed)?|valid|ok|ipcsucceeded"),

  // Cells under ROLE, and the names of wells.
  UNKNOWN("unkn(own)?\\d*"),
  /** Names that say which control a well is, once it is known to be one. */
  NEGATIVE_HINT(".*(neg|ntc|water|h2o|blank).*"),
  POSITIVE_HINT(".*(pos|ptc|std|standard).*"),

  // Targets. The genes are all of SARS-CoV-2, so that any of them means the same infection.
  INTERNAL_CONTROL(
      "(human)?(rp|rnasep|rnp|rpp30)(gene)?|ic|ipc|iac|iec|internal(positive)?control|ms2(phage)?"
          + "|spikein|eav|phhv|gapdh|actb|b(eta)?actin|b2m"),
  VIRAL_GENE("(2019ncov|sarscov2)?(n[123]?|e|s|rdrp|orf1(ab?|b)?)(gene|sarbeco)?|sarscov2");

  private static final int LONGEST = 60; // A judgement: a longer cell is prose.

  private final Pattern spellings;

  Word(String spellings) {
    this.spellings = Pattern.compile(spellings);
  }

  boolean matches(String cell) {
    return cell.length() <= LONGEST && spellings.matcher(Heading.squash(cell)).matches();
  }

  List<Integer> columns(InputRow header) {
    return header.columns(this::matches);
  }
}
