package org.mateq.spark;

import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.ClusterException;

/** Starts and stops the Spark application of {@code --backend spark}. A program uses {@link SparkCluster} instead. */
public final class SparkProvider implements Cluster.Provider {
    private static final String LOOPBACK = "127.0.0.1";

    /** For {@link java.util.ServiceLoader}. */
    public SparkProvider() {}

    @Override
    public <T> T connect(Optional<String> master, Function<Cluster, T> work) {
        try (JavaSparkContext spark = start(configuration(master))) {
            sendJars(spark);
            return work.apply(SparkCluster.of(spark));
        }
    }

    /** Whatever spark-submit or a {@code spark.*} property has set is kept, but for the master if one is named. */
    static SparkConf configuration(Optional<String> master) {
        SparkConf conf = new SparkConf();
        master.ifPresent(conf::setMaster);
        conf.setIfMissing("spark.master", "local[*]")
                .setIfMissing("spark.app.name", "mateq")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.log.level", "WARN")
                .setIfMissing("spark.executorEnv.OPENBLAS_NUM_THREADS", "1");
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
        }
        return conf;
    }

    private static void sendJars(JavaSparkContext spark) {
        try {
            if (!spark.isLocal()) {
                Jars.send(spark);
            }
        } catch (IllegalStateException stopped) {
            throw SparkCluster.stopped(stopped);
        }
    }

    private static JavaSparkContext start(SparkConf conf) {
        try {
            return new JavaSparkContext(conf);
        } catch (Exception failure) {
            if (String.valueOf(failure.getMessage()).contains("Could not parse Master URL")) {
                throw new BadInputException("Spark knows no master " + conf.get("spark.master")
                        + "; give local[N] or spark://HOST:PORT, or use spark-submit for YARN and Kubernetes");
            }
            String reason =
                    String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
            throw new ClusterException(
                    "Spark could not start with the master " + conf.get("spark.master") + ": " + reason, failure);
        }
    }
}
