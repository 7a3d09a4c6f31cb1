/**
 * The inner loops, each as a Vector API class and a scalar twin that gives the same bits. A lane is
 * always a particle or a candidate and nothing is summed across lanes, so the vector width cannot
 * change a result. Internal: public only so that the other library packages can call it.
 */
@NullMarked
package org.poolsweep.kernel;

import org.jspecify.annotations.NullMarked;
