package org.poolsweep.store.folder;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Opens Parquet writers, all with the same settings. */
public final class ParquetOutput {
  /** Bounds a writer's memory, and is the unit in which Spark shares out the reading. */
  public static final long ROW_GROUP_BYTES = 4 << 20;

  private ParquetOutput() {}

  /**
   * Opens a writer.
   *
   * @param encoder writes one row as a whole message
   * @param footer is asked for the footer's entries when the writer is closed
   */
  public static <T> ParquetWriter<T> open(
      Draft draft,
      Configuration conf,
      MessageType schema,
      BiConsumer<RecordConsumer, T> encoder,
      Supplier<Map<String, String>> footer)
      throws IOException {
    return new Builder<>(draft, new Support<>(schema, encoder, footer))
        .withConf(conf)
        .withCompressionCodec(CompressionCodecName.ZSTD)
        .withRowGroupSize(ROW_GROUP_BYTES)
        // The default looks at sizes every 100 rows, and one run can take megabytes.
        .withMinRowCountForPageSizeCheck(4)
        .build();
  }

  /** Opens a file for whole row groups, which are copied without being decoded. */
  @SuppressWarnings("deprecation") // The newer constructors are not in the Parquet of Spark 3.5.
  public static ParquetFileWriter forCopying(Draft draft, MessageType schema) throws IOException {
    ParquetFileWriter writer =
        new ParquetFileWriter(draft, schema, ParquetFileWriter.Mode.CREATE, ROW_GROUP_BYTES, 0);
    writer.start();
    return writer;
  }

  /** Writes the rows of one or more small files of a folder, which have one schema. */
  public static void join(Draft draft, Folder folder, List<String> names) throws IOException {
    ParquetFileWriter writer = null;
    for (String name : names) {
      try (ParquetFileReader reader =
          ParquetFileReader.open(
              new LoadedFile(folder.read(name)),
              HadoopReadOptions.builder(folder.conf()).build())) {
        writer = writer != null ? writer : forCopying(draft, reader.getFileMetaData().getSchema());
        reader.appendTo(writer);
      }
    }
    Objects.requireNonNull(writer).end(Map.of());
  }

  private static final class Builder<T> extends ParquetWriter.Builder<T, Builder<T>> {
    private final WriteSupport<T> support;

    Builder(Draft draft, WriteSupport<T> support) {
      super(draft);
      this.support = support;
    }

    @Override
    protected Builder<T> self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is not in the Parquet of Spark 3.5.
    protected WriteSupport<T> getWriteSupport(Configuration conf) {
      return support;
    }
  }

  private static final class Support<T> extends WriteSupport<T> {
    private final MessageType schema;
    private final BiConsumer<RecordConsumer, T> encoder;
    private final Supplier<Map<String, String>> footer;
    private @Nullable RecordConsumer out;

    Support(
        MessageType schema,
        BiConsumer<RecordConsumer, T> encoder,
        Supplier<Map<String, String>> footer) {
      this.schema = schema;
      this.encoder = encoder;
      this.footer = footer;
    }

    @Override
    @SuppressWarnings("deprecation") // As above.
    public WriteContext init(Configuration conf) {
      return new WriteContext(schema, Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
      out = consumer;
    }

    @Override
    public void write(T row) {
      encoder.accept(Objects.requireNonNull(out), row);
    }

    @Override
    public FinalizedWriteContext finalizeWrite() {
      return new FinalizedWriteContext(footer.get());
    }
  }
}
