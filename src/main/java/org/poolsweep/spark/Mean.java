package org.poolsweep.spark;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * SQL for the mean of a column and its standard error that no partitioning can change.
 *
 * <p>A floating-point sum depends on its order, so each value and its square are split into two
 * integers, at 2^-20 and 2^-52, which add up exactly. That is as reproducible as a decimal sum, but
 * stays in machine words. Values in the hundreds leave room for 10^8 runs; beyond that the sum
 * fails instead of wrapping. Nulls are left out.
 *
 * @param column a column of doubles
 * @param whole whether its values are whole numbers, which may then be far larger
 */
record Mean(String column, boolean whole) {
  /** Digits after the point in the tables: far below any standard error, and above rounding. */
  static final int DIGITS = 10;

  static List<Mean> of(String... columns) {
    return List.of(columns).stream().map(name -> new Mean(name, name.equals("tests"))).toList();
  }

  /** Select items that give {@code x} and {@code x_se} for each column {@code x}. */
  static String withErrors(List<Mean> means) {
    return means.stream()
        .map(m -> "%2$s AS %1$s, %3$s AS %1$s_se".formatted(m.column, m.mean(), m.error()))
        .collect(joining(",\n"));
  }

  String count() {
    return "count(" + column + ")";
  }

  /** Null without values. */
  String mean() {
    return "round(%s / nullif(%s, 0), %s)".formatted(sum(column), count(), DIGITS);
  }

  /** Null with fewer than two values, and exactly 0 when they are all equal. */
  String error() {
    return """
    CASE WHEN %2$s < 2 THEN NULL WHEN min(%1$s) = max(%1$s) THEN 0D
    ELSE round(sqrt(greatest(0D, %4$s - %3$s * %3$s / %2$s) / %2$s / (%2$s - 1)), %5$s) END"""
        .formatted(column, count(), sum(column), sum(column + " * " + column), DIGITS);
  }

  String sum(String value) {
    if (whole) {
      return "CAST(sum(floor(%s)) AS DOUBLE)".formatted(value);
    }
    String scaled = value + " * 1048576D";
    return "((sum(floor(%1$s)) + sum(floor((%1$s - floor(%1$s)) * 4294967296D)) / 4294967296D) / 1048576D)"
        .formatted(scaled);
  }
}
