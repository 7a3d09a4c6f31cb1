package org.poolsweep.cli;

import picocli.CommandLine.Option;

/** {@code --all}, for the commands that sum a large grid up by policy. */
final class ListOption {
  private static final int MOST_LISTED = 200;

  @Option(names = "--all", description = "List every scenario, even beyond " + MOST_LISTED + ".")
  private boolean all;

  boolean lists(int scenarios) {
    return all || scenarios <= MOST_LISTED;
  }
}
