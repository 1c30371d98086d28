package org.mateq.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** The packaged jars, and a Spark home made of Spark's own alone, so that executors have only what they are sent. */
final class Installation {
    static final String CLUSTER = "local-cluster[2,1,1024]";
    static final Path BACKEND = Path.of("target", "backend").toAbsolutePath();
    static final Path MODULE = BACKEND.resolve("mateq-spark.jar");
    static final Path APP =
            Path.of("..", "mateq-cli", "target", "mateq.jar").toAbsolutePath().normalize();

    /** These processes are too short-lived for the optimizing compiler to pay. */
    static final String QUICK = "-XX:TieredStopAtLevel=1";

    private static final Path HOME = Path.of(System.getenv("SPARK_HOME"));

    record Run(int status, String out, String err) {
        Run solved() {
            assertThat(status).as(err).isZero();
            return this;
        }
    }

    private Installation() {}

    static void makeSparkHome() throws IOException {
        Path jars = Files.createDirectories(HOME.resolve("jars"));
        Files.writeString(HOME.resolve("RELEASE"), "");
        for (Path old : jarsIn(jars)) {
            Files.delete(old);
        }
        for (Path jar : jarsIn(BACKEND)) {
            if (!jar.equals(MODULE)) {
                Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
            }
        }
    }

    static List<Path> jarsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar")).toList();
        }
    }

    /** As the launcher runs it; the words that begin with -D are Java's. */
    static Run mateq(Path folder, String line) throws Exception {
        List<String> words = List.of(line.split(" ", -1));
        List<String> command = new ArrayList<>(List.of("@" + BACKEND.resolve("java.options")));
        words.stream().filter(word -> word.startsWith("-D")).forEach(command::add);
        command.add("-Dspark.executor.extraJavaOptions=" + QUICK);
        command.addAll(List.of("-cp", APP + ":" + BACKEND + "/*", "org.mateq.cli.Main"));
        words.stream().filter(word -> !word.startsWith("-D")).forEach(command::add);
        return java(folder, command);
    }

    /** As the script spark-submit runs it. */
    static Run submit(Path folder, String line) throws Exception {
        List<String> command = new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-cp", HOME + "/jars/*", "org.apache.spark.deploy.SparkSubmit", "--master", CLUSTER));
        command.addAll(List.of("--conf", "spark.executor.extraJavaOptions=" + QUICK));
        command.addAll(List.of("--class", "org.mateq.cli.Main", "--jars", MODULE.toString(), APP.toString()));
        command.addAll(List.of(line.split(" ", -1)));
        return java(folder, command);
    }

    private static Run java(Path folder, List<String> arguments) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, QUICK, "--enable-native-access=ALL-UNNAMED"));
        command.addAll(arguments);
        Path out = folder.resolve("out.log");
        Path err = folder.resolve("err.log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(4, TimeUnit.MINUTES)).as("ended in time").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
