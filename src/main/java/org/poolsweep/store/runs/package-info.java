/**
 * Runs live in immutable Parquet files. A file is named after the hash of its bytes and lists its
 * runs in its footer, so the folder needs no journal: what is stored is whatever the intact files
 * hold ({@link org.poolsweep.store.runs.Inventory}). Since a run is a pure function of seed,
 * scenario and number, a run stored twice can lose either copy, and a lost one is computed again.
 */
@NullMarked
package org.poolsweep.store.runs;

import org.jspecify.annotations.NullMarked;
