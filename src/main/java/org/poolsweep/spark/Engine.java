package org.poolsweep.spark;

import java.io.File;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A Spark application that starts on first use, so that bad input is refused without waiting for
 * it. Master, memory and executors are left to Spark's own options.
 */
public final class Engine implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final @Nullable String master;
  private @Nullable JavaSparkContext context;

  /**
   * Prepares an application.
   *
   * @param master overrides {@code spark.master}; if neither is set, Spark runs embedded
   */
  public Engine(@Nullable String master) {
    this.master = master;
  }

  JavaSparkContext context() {
    if (context == null) {
      if (!Object.class.getModule().isOpen("java.nio", Engine.class.getModule())) {
        throw new SweepException(
            "This JVM lacks the --add-opens options that Spark needs. In standalone cluster deploy mode, set spark.driver.extraJavaOptions as conf/standalone.properties does.",
            null);
      }
      SparkConf conf = configure(new SparkConf(), master);
      try {
        context = new JavaSparkContext(conf);
      } catch (Exception e) { // Scala throws checked exceptions without declaring them.
        throw new SweepException(
            "Spark did not start on " + conf.get("spark.master") + ": " + Failures.summary(e), e);
      }
    }
    return context;
  }

  /** A session with views and functions of its own. */
  SparkSession newSession() {
    return SparkSession.builder().config(context().getConf()).getOrCreate().newSession();
  }

  static SparkConf configure(SparkConf conf, @Nullable String master) {
    conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"));
    conf.setIfMissing("spark.app.name", "poolsweep");
    conf.set("spark.serializer", KryoSerializer.class.getName());
    conf.setIfMissing("spark.kryo.registrationRequired", "true");
    String theirs = conf.get("spark.kryo.registrator", "");
    conf.set(
        "spark.kryo.registrator",
        (theirs.isEmpty() ? "" : theirs + ",") + KryoClasses.class.getName());
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    if (!hasLoggingConfiguration()) {
      conf.setIfMissing("spark.log.level", "ERROR");
    }
    if (conf.get("spark.master").matches("local(\\[.*)?")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK);
      conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.sql.shuffle.partitions", "16");
    } else {
      // spark-submit lists the jars itself; the launcher leaves them in this property.
      String jars = System.getProperty("poolsweep.jars");
      if (jars != null) {
        conf.setIfMissing("spark.jars", jars.replace(File.pathSeparatorChar, ','));
      }
    }
    return conf;
  }

  private static boolean hasLoggingConfiguration() {
    return System.getProperty("log4j2.configurationFile") != null
        || System.getProperty("log4j.configurationFile") != null
        || ClassLoader.getSystemResource("log4j2.properties") != null;
  }

  /** The cores to plan for: those present, or those asked for if that is more. */
  int cores() {
    JavaSparkContext spark = context();
    if (spark.isLocal()) {
      return spark.defaultParallelism();
    }
    SparkConf conf = spark.getConf();
    long executors =
        conf.getBoolean("spark.dynamicAllocation.enabled", false)
            ? conf.getInt("spark.dynamicAllocation.maxExecutors", 100)
            : conf.getInt("spark.executor.instances", 0);
    long asked =
        Math.max(
            conf.getInt("spark.cores.max", 0), executors * conf.getInt("spark.executor.cores", 1));
    if (asked == 0) {
      awaitExecutors(spark);
    }
    return (int) Math.min(100_000, Math.max(asked, spark.defaultParallelism()));
  }

  /** A standalone master hands out every free core, and says how many only as they arrive. */
  private static void awaitExecutors(JavaSparkContext spark) {
    int before = 0;
    for (int second = 0; second < 30; second++) {
      int executors = spark.sc().statusTracker().getExecutorInfos().length - 1;
      if (executors > 0 && executors == before) {
        return;
      }
      before = executors;
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    }
  }

  @Override
  public void close() {
    if (context != null) {
      context.stop();
      context = null;
    }
  }
}
