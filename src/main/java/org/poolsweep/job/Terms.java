package org.poolsweep.job;

import java.util.List;
import org.poolsweep.hocon.ValueFormat;

/**
 * What a folder must remember of a job in order to rank and to cite it.
 *
 * @param version that of its suite; empty if it states none
 * @param entrants the ids of the scenarios that are not of a track's own grid
 * @param precision the value of that key, as a job file has it
 */
public record Terms(String version, List<String> entrants, String precision) {
  public static final Terms NONE = new Terms("", List.of(), ValueFormat.NONE);
}
