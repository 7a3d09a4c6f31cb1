package org.poolsweep.store;

import com.google.gson.annotations.SerializedName;
import org.jspecify.annotations.Nullable;

/**
 * The runs asked so far of a scenario whose number of runs a rule decides.
 *
 * @param stoppedBy why it needs no more, once that is decided
 */
public record Quota(int runs, @SerializedName("stopped_by") @Nullable String stoppedBy) {
  public boolean isOpen() {
    return stoppedBy == null;
  }
}
