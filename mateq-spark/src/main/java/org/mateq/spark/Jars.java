package org.mateq.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import org.apache.spark.api.java.JavaSparkContext;

/** The jars of the command line, which executors need besides Spark's own. */
final class Jars {
    private Jars() {}

    /** Adds those that spark-submit has not. */
    static void send(JavaSparkContext spark) {
        List<String> sent = spark.jars();
        try {
            for (String member : List.of("org/mateq/cli/Main.class", "org/mateq/spark/Jars.class")) {
                for (Path jar : withLibraries(member)) {
                    if (sent.stream().noneMatch(name -> name.endsWith("/" + jar.getFileName()))) {
                        spark.addJar(jar.toUri().toString());
                    }
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The jar that holds the member, and those that its manifest names. */
    private static List<Path> withLibraries(String member) throws IOException {
        URL place = Jars.class.getClassLoader().getResource(member);
        if (place == null || !(place.openConnection() instanceof JarURLConnection connection)) {
            return List.of();
        }
        URI jar = URI.create(connection.getJarFileURL().toString());
        List<Path> jars = new ArrayList<>(List.of(Path.of(jar)));
        Attributes manifest = connection.getMainAttributes();
        String libraries = manifest == null ? null : manifest.getValue(Attributes.Name.CLASS_PATH);
        if (libraries != null) {
            for (String library : libraries.strip().split(" +", -1)) {
                jars.add(Path.of(jar.resolve(library)));
            }
        }
        jars.removeIf(path -> !Files.isRegularFile(path));
        return jars;
    }
}
