package org.poolsweep.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.runs.RunSchema;

/** Reads Spark SQL's own rows, whose arrays come without boxing. */
final class SqlRows {
  private SqlRows() {}

  /** The columns that an estimator reads, from the runs or from their stored scorecards. */
  static String columns(Estimator estimator) {
    return estimator == Estimator.REDUCED ? "cards ARRAY<BINARY>" : RunSchema.sql(false);
  }

  static List<Scorecard> cards(InternalRow row) {
    ArrayData cards = row.getArray(2);
    return IntStream.range(0, cards.numElements())
        .mapToObj(i -> Scorecard.fromBytes(cards.getBinary(i)))
        .toList();
  }

  static Run run(InternalRow row, StructType schema) {
    return RunSchema.run(fields(row, schema));
  }

  private static RunSchema.Fields fields(InternalRow row, StructType schema) {
    return name -> {
      StructField[] fields = schema.fields();
      for (int i = 0; i < fields.length; i++) {
        if (fields[i].name().equals(name) && !row.isNullAt(i)) {
          return value(row.get(i, fields[i].dataType()), fields[i].dataType());
        }
      }
      return null;
    };
  }

  private static Object value(Object value, DataType type) {
    if (!(value instanceof ArrayData items)) {
      return value instanceof UTF8String text ? text.toString() : value;
    }
    DataType element = ((ArrayType) type).elementType();
    if (element instanceof StructType group) {
      List<RunSchema.Fields> groups = new ArrayList<>();
      for (int i = 0; i < items.numElements(); i++) {
        groups.add(fields(items.getStruct(i, group.size()), group));
      }
      return groups;
    }
    return element instanceof DoubleType
        ? items.toDoubleArray()
        : element instanceof BooleanType ? items.toBooleanArray() : items.toIntArray();
  }
}
