package org.poolsweep.cli;

import org.poolsweep.hocon.Source;
import org.poolsweep.store.folder.Hadoop;
import org.poolsweep.store.folder.Location;

/** Where job files, and the files that they name, come from. */
final class Sources {
  /** Reads a URI through Hadoop, and a plain path from the local disk without loading Hadoop. */
  static final Source ANY =
      location -> Location.isUri(location) ? Hadoop.read(location) : Source.LOCAL.read(location);

  private Sources() {}
}
