/**
 * Files on any Hadoop file system: a {@link org.poolsweep.store.folder.Folder} with the few
 * operations that every store supports, a {@code Draft} that appears only when it is whole, and the
 * {@link org.poolsweep.store.folder.FolderLock}. Nothing appends to a file or renames a directory.
 */
@NullMarked
package org.poolsweep.store.folder;

import org.jspecify.annotations.NullMarked;
