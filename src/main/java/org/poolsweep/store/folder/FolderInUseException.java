package org.poolsweep.store.folder;

import java.io.IOException;

/** Another driver holds a folder's lock. */
final class FolderInUseException extends IOException {
  private static final long serialVersionUID = 1;

  FolderInUseException(Folder folder, String owner) {
    super(
        folder
            + ": is in use by another Poolsweep"
            + (owner.isBlank() ? "" : " (" + owner.strip() + ")")
            + "; wait for it to end, or choose another folder");
  }
}
