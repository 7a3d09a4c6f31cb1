package org.poolsweep.spark;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.runs.RunSchema;
import scala.collection.Iterator;
import scala.collection.Seq;

/** Between the values of Spark SQL and ours. */
final class SqlRows {

  private SqlRows() {}

  /** The columns that an estimator reads, from the runs or from their stored scorecards. */
  static String columns(Estimator estimator) {
    return estimator == Estimator.REDUCED ? "cards ARRAY<BINARY>" : RunSchema.sql(false);
  }

  /** SQL for what {@link #cards} takes, with all cycles or only the last. */
  static String source(Estimator estimator, boolean lastOnly) {
    String cycles = lastOnly ? "slice(%s, -1, 1)" : "%s";
    return estimator == Estimator.REDUCED
        ? "struct(%s)".formatted(cycles.formatted("cards"))
        : "struct(truth, %s AS history)".formatted(cycles.formatted("history"));
  }

  static List<Scorecard> cards(Estimator estimator, Row source) {
    if (estimator == Estimator.REDUCED) {
      return source.<byte[]>getList(0).stream().map(Scorecard::fromBytes).toList();
    }
    return Scorecard.of(run(source));
  }

  static Run run(Row row) {
    return RunSchema.run(fields(row));
  }

  private static RunSchema.Fields fields(Row row) {
    return name ->
        row.schema().getFieldIndex(name).isEmpty() ? null : value(row.get(row.fieldIndex(name)));
  }

  private static @Nullable Object value(@Nullable Object value) {
    if (value instanceof Seq<?> items) {
      List<@Nullable Object> list = new ArrayList<>(items.length());
      for (Iterator<?> each = items.iterator(); each.hasNext(); ) {
        list.add(value(each.next()));
      }
      return list;
    }
    return value instanceof Row row ? fields(row) : value;
  }

  /** Numbers travel as bytes, which Spark copies where it would box an array's elements. */
  static byte[] pack(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values);
    return bytes.array();
  }

  static double[] unpack(byte[] bytes) {
    double[] values = new double[bytes.length / 8];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }
}
