package org.poolsweep.design;

/** A selector that ignores all results and gives its whole design at once. */
@FunctionalInterface
interface FixedDesign extends Selector {}
