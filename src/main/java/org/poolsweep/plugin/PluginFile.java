package org.poolsweep.plugin;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.text.Sha256;

/**
 * One file or folder of {@code --plugin}, as it was when the command began.
 *
 * @param location as the user gave it
 * @param bytes none for a folder
 * @param hash of the bytes alone, or of all that the folder holds
 */
@SuppressWarnings("ArrayRecordComponent") // The hash stands for the bytes in comparisons.
record PluginFile(String location, byte[] bytes, String hash, @Nullable PluginFolder folder)
    implements Serializable {
  static PluginFile of(String location, PluginFolder folder) {
    return new PluginFile(location, new byte[0], folder.hash(), folder);
  }

  static PluginFile of(String location, byte[] bytes) {
    return new PluginFile(location, bytes, Sha256.of(bytes), null);
  }

  /** That of the file that is run. */
  String name() {
    return folder != null ? folder.main() : location.substring(JobFiles.folder(location).length());
  }

  boolean endsWith(String extension) {
    return name().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
