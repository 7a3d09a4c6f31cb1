package org.poolsweep.store.runs;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.poolsweep.inference.Decoding;
import org.poolsweep.model.Pool;
import org.poolsweep.model.TestResult;
import org.poolsweep.simulation.Cycle;
import org.poolsweep.simulation.Metrics;
import org.poolsweep.simulation.Run;

/** The Parquet schema of {@code runs/}, and a run's way into and out of it. */
public final class RunSchema {
  // Marginals stay doubles: a float would move one that equals a threshold to either side of it.
  static final MessageType TYPE =
      MessageTypeParser.parseMessageType(
          """
          message run {
            required binary scenario_id (STRING);
            required int32 run;
            required int64 seed;
            required double cpu_seconds;
            required group truth (LIST) { repeated group list { required boolean element; } }
            required group history (LIST) { repeated group list { required group element {
              required int32 cycle;
              required int32 tests;
              required binary decoder (STRING);
              required double lbp_change;
              required boolean lbp_oscillating;
              optional double auc;
              required double brier;
              required double log_loss;
              required group marginal (LIST) { repeated group list { required double element; } }
              required group pools (LIST) { repeated group list { required group element {
                required group samples (LIST) { repeated group list { required int32 element; } }
                required boolean positive;
                optional double ct;
              } } }
            } } }
            optional double weight;
          }
          """);

  /**
   * A row or a nested group, by any reader. A group comes as this, a list of groups as a {@link
   * List}, and any other list as an array.
   */
  public interface Fields {
    /** Null if the field is empty, or was not read. */
    @Nullable Object find(String name);

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The schema fixes the types.
    private <T> T get(String name) {
      return (T) Objects.requireNonNull(find(name), name);
    }
  }

  private final RecordConsumer out;

  public RunSchema(RecordConsumer out) {
    this.out = out;
  }

  void write(long seed, StoredRun row) {
    boolean[] truth = row.run().truth();
    List<Cycle> cycles = row.run().cycles();
    out.startMessage();
    field("scenario_id", 0, () -> out.addBinary(Binary.fromString(row.scenario())));
    field("run", 1, () -> out.addInteger(row.number()));
    field("seed", 2, () -> out.addLong(seed));
    field("cpu_seconds", 3, () -> out.addDouble(row.cpuSeconds()));
    list("truth", 4, truth.length, i -> out.addBoolean(truth[i]));
    list("history", 5, cycles.size(), i -> writeCycle(i + 1, cycles.get(i), truth));
    field("weight", 6, () -> out.addDouble(row.run().weight()));
    out.endMessage();
  }

  private void writeCycle(int number, Cycle cycle, boolean[] truth) {
    Decoding decoding = cycle.decoding();
    double[] marginal = decoding.marginal();

    double auc = Metrics.auc(truth, marginal);
    out.startGroup();
    field("cycle", 0, () -> out.addInteger(number));
    field("tests", 1, () -> out.addInteger(cycle.tests()));
    field("decoder", 2, () -> out.addBinary(Binary.fromString(decoding.decoder())));
    field("lbp_change", 3, () -> out.addDouble(decoding.lbpChange()));
    field("lbp_oscillating", 4, () -> out.addBoolean(decoding.oscillating()));
    if (!Double.isNaN(auc)) {
      field("auc", 5, () -> out.addDouble(auc));
    }
    field("brier", 6, () -> out.addDouble(Metrics.brier(truth, marginal)));
    field("log_loss", 7, () -> out.addDouble(Metrics.logLoss(truth, marginal)));
    list("marginal", 8, marginal.length, i -> out.addDouble(marginal[i]));
    list("pools", 9, cycle.results().size(), i -> writeResult(cycle.results().get(i)));
    out.endGroup();
  }

  private void writeResult(TestResult result) {
    Pool pool = result.pool();
    out.startGroup();
    list("samples", 0, pool.size(), i -> out.addInteger(pool.member(i) + 1));
    field("positive", 1, () -> out.addBoolean(result.positive()));
    result.ct().ifPresent(ct -> field("ct", 2, () -> out.addDouble(ct)));
    out.endGroup();
  }

  public void field(String name, int index, Runnable value) {
    out.startField(name, index);
    value.run();
    out.endField(name, index);
  }

  public void list(String name, int index, int size, IntConsumer element) {
    out.startField(name, index);
    out.startGroup();
    if (size > 0) {
      out.startField("list", 0);
      for (int i = 0; i < size; i++) {
        out.startGroup();
        out.startField("element", 0);
        element.accept(i);
        out.endField("element", 0);
        out.endGroup();
      }
      out.endField("list", 0);
    }
    out.endGroup();
    out.endField(name, index);
  }

  static StoredRun read(Group group) {
    Fields row = fields(group);
    return new StoredRun(row.get("scenario_id"), row.get("run"), row.get("cpu_seconds"), run(row));
  }

  /** The run of a row. It has no pools unless they were read. */
  public static Run run(Fields row) {
    boolean[] truth = row.get("truth");
    List<Cycle> cycles = row.<List<Fields>>get("history").stream().map(RunSchema::cycle).toList();
    return new Run(truth, cycles, row.find("weight") instanceof Double weight ? weight : 1);
  }

  private static Cycle cycle(Fields cycle) {
    List<Fields> pools = cycle.find("pools") == null ? List.of() : cycle.get("pools");
    double[] marginal = cycle.get("marginal");
    return new Cycle(
        pools.stream().map(RunSchema::result).toList(),
        cycle.get("tests"),
        new Decoding(marginal, cycle.<String>get("decoder"), cycle.get("lbp_change")));
  }

  private static TestResult result(Fields result) {
    int[] members = IntStream.of(result.<int[]>get("samples")).map(s -> s - 1).toArray();
    return new TestResult(
        Pool.of(members),
        result.get("positive"),
        result.find("ct") instanceof Double ct ? OptionalDouble.of(ct) : OptionalDouble.empty());
  }

  private static Fields fields(Group group) {
    return name ->
        group.getType().containsField(name) && group.getFieldRepetitionCount(name) > 0
            ? value(group, group.getType().getFieldIndex(name))
            : null;
  }

  private static Object value(Group parent, int field) {
    Type type = parent.getType().getType(field);
    if (type.isPrimitive()) {
      return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
        case BOOLEAN -> parent.getBoolean(field, 0);
        case INT32 -> parent.getInteger(field, 0);
        case DOUBLE -> parent.getDouble(field, 0);
        default -> parent.getString(field, 0);
      };
    }
    Group group = parent.getGroup(field, 0);
    if (type.getLogicalTypeAnnotation() == null) {
      return fields(group);
    }
    // Each repeated group of a list wraps one element.
    Type element = group.getType().getType(0).asGroupType().getType(0);
    Stream<Object> items =
        IntStream.range(0, group.getFieldRepetitionCount(0))
            .mapToObj(i -> value(group.getGroup(0, i), 0));
    return !element.isPrimitive()
        ? items.toList()
        : switch (element.asPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN -> ArrayUtils.toPrimitive(items.toArray(Boolean[]::new));
          case INT32 -> items.mapToInt(item -> (int) item).toArray();
          default -> items.mapToDouble(item -> (double) item).toArray();
        };
  }
}
