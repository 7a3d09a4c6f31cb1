/**
 * The command line. Each command parses its arguments, calls one of the packages below and prints:
 * results to standard output, progress and problems to standard error.
 *
 * <p>No class here names a Spark or Hadoop type, so the commands that need no cluster run without
 * them on the class path.
 */
@NullMarked
package org.poolsweep.cli;

import org.jspecify.annotations.NullMarked;
