package org.poolsweep.input.results;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.Question;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/**
 * One target in one well. Its cell is read only when asked for, so that an oddity in a well or
 * target that is left out stops nothing.
 *
 * @param name of the pool, control or whatever else is in the well; may be empty
 * @param target its names, such as gene and dye, the one to show first; none if it has no name
 */
record Signal(
    SignalTable table, InputRow row, ResultColumn column, String name, List<String> target) {
  /**
   * What a signal or a test comes to.
   *
   * @param remark ends the sentence "the result, which is ..."
   * @param cause what a result that is left out is counted as
   */
  record Call(PoolOutcome outcome, String remark, String cause) {
    boolean is(PoolOutcome other) {
      return outcome == other;
    }
  }

  static final String OMITTED = "omitted";

  String label() {
    return target.isEmpty() ? "" : target.get(0);
  }

  /** A remark on this signal, which names its target if it has one. */
  String ofTarget(String remark) {
    return target.isEmpty() ? remark : remark + " for " + Names.quote(label());
  }

  /** Equal for the signals of one target. */
  String key() {
    return Names.key(label());
  }

  /** This signal as an internal control: its own Ct, where the row also has the pool's verdict. */
  Signal asControl() {
    return new Signal(table, row, table.ownColumn(column), name, target);
  }

  /** Whether this is a line of a lab's own form, with its call still to be filled in. */
  boolean isAwaited() {
    return Heading.RESULT.matches(column.heading())
        && table.well(row).isEmpty()
        && call(false).is(PoolOutcome.PENDING);
  }

  String cell() {
    return column.cell(row);
  }

  /** The result, unless the operator or the instrument has marked it as not to be trusted. */
  Call call(boolean internalControl) {
    if (table.isOmitted(row)) {
      return new Call(PoolOutcome.INVALID, "marked as omitted", OMITTED);
    }
    String doubt = table.doubt(row);
    if (doubt != null) {
      return new Call(PoolOutcome.INVALID, Names.quote(doubt), "invalid or inconclusive");
    }
    String shown = cell().isEmpty() ? "blank" : Names.quote(cell());
    PoolOutcome outcome =
        internalControl && Word.PASSED.matches(cell()) ? PoolOutcome.POSITIVE : column.outcome(row);
    // With a column for each target, a row's status is not that of its control.
    String status = internalControl && table.values().size() > 1 ? "" : table.ampStatus(row);
    if (Word.NOT_AMPLIFIED.matches(status) && cell().isEmpty()) {
      return new Call(PoolOutcome.NEGATIVE, Names.quote(status), "");
    } else if (outcome == PoolOutcome.PENDING && column.holdsCt() && table.isCalledNegative(row)) {
      return new Call(PoolOutcome.NEGATIVE, shown, "");
    } else if (contradicts(status, outcome)) {
      String remark = shown + " but marked " + Names.quote(status);
      return new Call(PoolOutcome.INVALID, remark, "at odds with the amplification status");
    }
    String cause = outcome == PoolOutcome.PENDING ? "blank or pending" : "invalid or inconclusive";
    return new Call(outcome, shown, cause);
  }

  /** As {@link #call}, but null for a cell that cannot be read, in a well that is no evidence. */
  @Nullable Call callIfClear() {
    try {
      return call(false);
    } catch (BadInputException | Question e) {
      return null;
    }
  }

  boolean amplified() {
    Call call = callIfClear();
    return call != null && call.is(PoolOutcome.POSITIVE);
  }

  private boolean contradicts(String status, PoolOutcome outcome) {
    return outcome == PoolOutcome.POSITIVE
        ? Word.NOT_AMPLIFIED.matches(status)
        : Word.AMPLIFIED.matches(status) && Word.NO_CROSSING.matches(cell());
  }
}
