package org.poolsweep.plugin;

import java.io.Serializable;
import java.util.Locale;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.text.Sha256;

/**
 * One file of {@code --plugin}, as it was when the command began.
 *
 * @param location as the user gave it
 * @param hash of the bytes alone
 */
@SuppressWarnings("ArrayRecordComponent") // The hash stands for the bytes in comparisons.
record PluginFile(String location, byte[] bytes, String hash) implements Serializable {
  static PluginFile of(String location, byte[] bytes) {
    return new PluginFile(location, bytes, Sha256.of(bytes));
  }

  String name() {
    return location.substring(JobFiles.folder(location).length());
  }

  boolean endsWith(String extension) {
    return location.toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
