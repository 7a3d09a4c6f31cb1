/**
 * The posterior by a pass over people whose state is the set of pools that they have infected.
 * {@link org.poolsweep.inference.trellis.TrellisPosterior} is the way in. {@code PoolGraph} finds
 * the groups of linked people, a {@code TrellisPlan} orders one, a {@code Trellis} passes over it,
 * pruned by a {@code Lookahead}, and {@code TrellisEdges} read the answer off backwards.
 */
@NullMarked
package org.poolsweep.inference.trellis;

import org.jspecify.annotations.NullMarked;
