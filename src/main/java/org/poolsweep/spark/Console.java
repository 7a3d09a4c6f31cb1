package org.poolsweep.spark;

import java.io.PrintWriter;

/** Where a sweep says what it is doing: whole lines, and on a terminal one that is redrawn. */
public final class Console {
  private final PrintWriter err;
  private final boolean terminal;
  private boolean lineOpen;

  /** Writes to a stream that is, or is not, a terminal. */
  public Console(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  boolean isTerminal() {
    return terminal;
  }

  synchronized void note(String line) {
    clearLine();
    err.println(line);
    err.flush();
  }

  /** Replaces the open line. Wrapping is off meanwhile, so a narrow window only cuts it short. */
  synchronized void redraw(String line) {
    err.print("\r\033[?7l" + line + "\033[K\033[?7h");
    err.flush();
    lineOpen = true;
  }

  synchronized void clearLine() {
    if (lineOpen) {
      err.print("\r\033[K");
      err.flush();
      lineOpen = false;
    }
  }
}
