/**
 * Scenarios that are valid, and surely not what was meant. {@link
 * org.poolsweep.job.warnings.Warnings} is the way in.
 */
@NullMarked
package org.poolsweep.job.warnings;

import org.jspecify.annotations.NullMarked;
