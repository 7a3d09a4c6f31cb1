package org.poolsweep.spark;

import static org.apache.spark.sql.types.DataTypes.BinaryType;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.runs.RunSchema;

/** Reads Spark SQL's own rows, whose arrays come without boxing. */
final class SqlRows {
  private static final StructType KEY =
      new StructType().add("scenario_id", StringType).add("run", IntegerType);

  /** The other fields of a cycle are written for users, and follow from these. */
  private static final StructType CYCLE =
      new StructType()
          .add("tests", IntegerType)
          .add("decoder", StringType)
          .add("lbp_change", DoubleType)
          .add("marginal", list(DoubleType));

  private SqlRows() {}

  /** The columns that an estimator reads, from the runs or from their stored scorecards. */
  static StructType columns(Estimator estimator) {
    return estimator == Estimator.REDUCED ? KEY.add("cards", list(BinaryType)) : runs(CYCLE);
  }

  /** Those that a chain reads. */
  static StructType columnsWithPools() {
    return runs(
        CYCLE.add(
            "pools",
            list(
                new StructType()
                    .add("samples", list(IntegerType))
                    .add("positive", BooleanType)
                    .add("ct", DoubleType))));
  }

  private static StructType runs(StructType cycle) {
    return KEY.add("truth", list(BooleanType)).add("history", list(cycle));
  }

  private static DataType list(DataType element) {
    return DataTypes.createArrayType(element);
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
    return element.equals(DoubleType)
        ? items.toDoubleArray()
        : element.equals(BooleanType) ? items.toBooleanArray() : items.toIntArray();
  }
}
