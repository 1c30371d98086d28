package org.mateq.scalapack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Starts real MPI jobs on this machine, over shared memory. */
final class Mpirun {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path folder;
    private final String classPath;

    record Ended(int status, String out, List<String> errors) {
        /** The lines that are ours, not mpirun's. */
        List<String> messages() {
            return errors.stream().filter(line -> line.startsWith("mateq:")).toList();
        }
    }

    /** mpirun does not run as root, so root hands the job to the user nobody, with a copy of the classes. */
    Mpirun(Path folder) throws IOException {
        this.folder = folder;
        StringJoiner copies = new StringJoiner(File.pathSeparator);
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.isEmpty() && Files.exists(Path.of(entry))) {
                copies.add(ROOT ? readableCopy(Path.of(entry)).toString() : entry);
            }
        }
        classPath = copies.toString();
        if (ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
    }

    private Path readableCopy(Path source) throws IOException {
        Path target = Files.createTempDirectory(folder, "classes");
        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwxr-xr-x"));
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(source.getParent().relativize(file)));
            }
        }
        return target.resolve(source.getFileName());
    }

    /** So many ranks, each a Java with these options, main class and arguments. */
    List<String> ranks(int count, String words) {
        List<String> command = new ArrayList<>(List.of("-np", String.valueOf(count)));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-XX:-UsePerfData", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-cp", classPath));
        command.addAll(List.of(words.split(" ", -1)));
        return command;
    }

    Ended run(int count, String words) throws IOException, InterruptedException {
        return await(start(List.of(ranks(count, words))));
    }

    Process start(List<List<String>> groups) throws IOException {
        List<String> command = new ArrayList<>();
        if (ROOT) {
            command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
        }
        command.addAll(
                List.of("mpirun --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo".split(" ", -1)));
        for (List<String> group : groups) {
            command.addAll(group);
            command.add(":");
        }
        command.removeLast();
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("HOME", folder.toString());
        builder.environment().put("XDG_CACHE_HOME", folder.toString());
        return builder.start();
    }

    String outputSoFar() throws IOException {
        return Files.readString(folder.resolve("out"));
    }

    Ended await(Process job) throws IOException, InterruptedException {
        boolean ended = job.waitFor(90, TimeUnit.SECONDS);
        if (!ended) {
            job.descendants().forEach(ProcessHandle::destroyForcibly);
            job.destroyForcibly();
        }
        assertThat(ended).as("the job ends").isTrue();
        return new Ended(job.exitValue(), outputSoFar(), Files.readAllLines(folder.resolve("err")));
    }
}
