package org.poolsweep.store.runs;

import java.io.IOException;
import org.poolsweep.store.folder.Folder;

/**
 * Work on a folder's files that any machine can do, even twice or late. It is a record, and so is
 * its result.
 */
public interface Errand<R extends Record> {
  R run(Folder folder) throws IOException;
}
