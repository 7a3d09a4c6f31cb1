/**
 * The protocols that a race tries for a {@link org.poolsweep.job.catalogue.Goal}, and the closed
 * forms that pick the most promising hierarchies before any run is made. {@link
 * org.poolsweep.job.catalogue.Catalogue} is the way in.
 */
@NullMarked
package org.poolsweep.job.catalogue;

import org.jspecify.annotations.NullMarked;
