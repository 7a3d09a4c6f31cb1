/**
 * From a job file to validated scenarios.
 *
 * <p>{@link org.poolsweep.job.Jobs} is the way in. {@code JobFiles} parses the HOCON, {@code
 * Layers} flattens it to keys, and {@code Grid} lays each cell's values over the job's. {@code
 * Resolver} turns a cell into text, with the contents of its files inlined, and {@code Canonical}
 * gives equal scenarios equal text and so one id. A {@link org.poolsweep.job.Scenario} is that text
 * and nothing else, so it can be stored, or sent to an executor that sees none of the files.
 *
 * <p>A setting is a line of {@code Setting}, a selector a line of {@code BuiltInSelector}, and a
 * policy a line of {@code BuiltInPolicies}.
 */
@NullMarked
package org.poolsweep.job;

import org.jspecify.annotations.NullMarked;
