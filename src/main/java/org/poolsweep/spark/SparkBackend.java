package org.poolsweep.spark;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.poolsweep.analysis.Backend;
import org.poolsweep.analysis.Inquiry;
import org.poolsweep.store.AnswerFiles;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ScoreCache;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FolderLock;
import org.poolsweep.store.runs.Errand;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.Rewrite;
import org.poolsweep.store.runs.RunFile;
import org.poolsweep.store.runs.Slice;

/** Has the executors simulate, aggregate, and read and copy files. */
final class SparkBackend implements Backend {
  /** For up to this many footers or deletions, the driver's threads are quicker than a job. */
  private static final int FEW_FILES = 64;

  /** The same for whole files. */
  private static final int FEW_TO_READ = 16;

  private final Engine engine;
  private final Console console;
  private @Nullable SparkSession session;

  SparkBackend(Engine engine, Console console) {
    this.engine = engine;
    this.console = console;
  }

  @Override
  public void simulate(
      Folder folder,
      FolderLock lock,
      Manifest manifest,
      List<Slice> missing,
      Set<String> loners,
      @Nullable Instant deadline)
      throws IOException {
    new Dispatcher(engine, folder, lock, console).run(manifest, missing, loners, deadline);
  }

  @Override
  public List<AnswerFiles.Index> answer(
      Folder folder, Manifest manifest, Inventory runs, ScoreCache scores, Inquiry inquiry)
      throws IOException {
    if (session == null) {
      session = engine.newSession();
    }
    return new Queries(engine, session, folder, manifest, runs).answer(inquiry, scores);
  }

  /** One errand is done here, so that a small folder with nothing new needs no Spark. */
  @Override
  @SuppressWarnings("unchecked") // They are all of one class.
  public <R extends Record> List<R> run(
      String description, Folder folder, List<? extends Errand<R>> errands, Class<R> result)
      throws IOException {
    if (errands.size() <= 1) {
      return Backend.super.run(description, folder, errands, result);
    }
    RemoteFolder remote = RemoteFolder.of(engine.context(), folder);
    engine.context().setJobDescription(description);
    return KryoCodec.spread(
            engine.context(),
            (List<Record>) (List<?>) errands,
            (Class<Record>) (Class<?>) errands.get(0).getClass(),
            errands.size())
        .map(errand -> KryoCodec.pack(((Errand<R>) errand).run(remote.open())))
        .collect()
        .stream()
        .map(bytes -> KryoCodec.unpack(bytes, result))
        .toList();
  }

  @Override
  public List<RunFile> footers(Folder folder, List<Inventory.Entry> entries) {
    if (entries.size() <= FEW_FILES) {
      return List.of();
    }
    RemoteFolder remote = RemoteFolder.of(engine.context(), folder);
    List<byte[]> packed =
        KryoCodec.spread(
                engine.context(), entries, Inventory.Entry.class, tasks("footers", entries))
            .glom()
            .flatMap(some -> Inventory.readable(remote.openUnseen(), some).iterator())
            .map(KryoCodec::pack)
            .collect();
    return packed.stream().map(bytes -> KryoCodec.unpack(bytes, RunFile.class)).toList();
  }

  @Override
  public List<String> damaged(Folder folder, List<String> names) throws IOException {
    if (names.size() <= FEW_TO_READ) {
      return RunFile.damaged(folder, names);
    }
    RemoteFolder remote = RemoteFolder.of(engine.context(), folder);
    return inGroups("verify", names)
        .flatMap(some -> RunFile.damaged(remote.open(), some).iterator())
        .collect();
  }

  @Override
  public List<String> publish(List<Rewrite> steps, Folder from, Folder to) {
    RemoteFolder source = RemoteFolder.of(engine.context(), from);
    RemoteFolder target = RemoteFolder.of(engine.context(), to);
    return KryoCodec.spread(engine.context(), steps, Rewrite.class, tasks("tidy", steps))
        .flatMap(step -> Stream.ofNullable(step.publish(source.open(), target.open())).iterator())
        .collect();
  }

  @Override
  public void delete(Folder folder, List<String> names) throws IOException {
    if (names.size() <= FEW_FILES) {
      RunFile.delete(folder, names);
    } else {
      RemoteFolder remote = RemoteFolder.of(engine.context(), folder);
      inGroups("delete", names).foreach(some -> RunFile.delete(remote.open(), some));
    }
  }

  /** Executors that are yet to come count too, and under dynamic allocation tasks summon them. */
  @Override
  public int width() {
    var spark = engine.context();
    return 4
        * Math.max(spark.defaultParallelism(), spark.isLocal() ? 0 : Cores.asked(spark.getConf()));
  }

  private JavaRDD<List<String>> inGroups(String description, List<String> names) {
    return engine.context().parallelize(names, tasks(description, names)).glom();
  }

  /** Names the next job, and returns how many tasks it should have. */
  private int tasks(String description, List<?> items) {
    engine.context().setJobDescription(description);
    return Math.min(items.size(), width());
  }
}
