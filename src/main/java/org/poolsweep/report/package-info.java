/**
 * Aggregated tables to figures, an HTML report and a text table. Nothing here knows Spark or the
 * simulator: {@link org.poolsweep.report.Results} goes in, bytes and text come out.
 *
 * <p>{@code Section} indexes the tables of one experiment by scenario and cycle. {@code FigurePlan}
 * looks at which settings vary and describes fitting figures as plain data ({@code Figure}, {@code
 * Panel}, {@code Curve}). {@code Sheet} draws a figure with JFreeChart, on a {@code Png} or an
 * {@code Svg} surface. {@code HtmlReport} and {@code TextReport} print the tables of {@code
 * Listings}, and need neither fonts nor a display.
 */
@NullMarked
package org.poolsweep.report;

import org.jspecify.annotations.NullMarked;
