package org.poolsweep.store.folder;

import java.util.Objects;
import org.poolsweep.text.BadInputException;

/** The versions that are written into a results folder. */
public final class FormatVersion {
  /** Raised only by a change that older releases would misread. */
  public static final int VERSION = 1;

  private FormatVersion() {}

  public static String toolVersion() {
    return Objects.requireNonNullElse(
        FormatVersion.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  public static void requireReadable(String file, int version) {
    if (version > VERSION) {
      throw new BadInputException(
          "%s: has format version %s, and this Poolsweep reads up to version %s; use a newer release"
              .formatted(file, version, VERSION));
    }
  }
}
