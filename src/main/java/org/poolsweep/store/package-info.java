/**
 * The results folder, on any Hadoop file system and without Spark.
 *
 * <p>Runs live in immutable Parquet files. A file is named after the hash of its bytes and lists
 * its runs in its footer, so the folder needs no journal: what is stored is whatever the intact
 * files hold ({@link org.poolsweep.store.Inventory}). Since a run is a pure function of seed,
 * scenario and number, a run stored twice can lose either copy, and a lost one is computed again.
 * Nothing appends to a file or renames a directory.
 *
 * <p>The stored format is a promise to users. The Java types are internal to Poolsweep.
 */
@NullMarked
package org.poolsweep.store;

import org.jspecify.annotations.NullMarked;
