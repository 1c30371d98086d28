package org.mateq.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is shipped, used as a stranger would: unpacked somewhere awkward, and from other programs. */
class ShippedTest {
    private static final String VERSION = System.getProperty("mateq.version");
    private static final Path MODULE = Path.of("").toAbsolutePath();

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = Files.createDirectory(folder.resolve("my tools (it's $HOME)"));
        run(Map.of(), "tar", "xzf", System.getProperty("mateq.archive"), "-C", place);
        home = place.resolve("mateq-" + VERSION);
    }

    private static String run(Map<String, String> environment, Object... words) throws Exception {
        Path log = Files.createTempFile(folder, "run", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        List.of(words).stream().map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        String output = Files.readString(log);
        assertThat(process.exitValue()).as(output).isZero();
        return output;
    }

    @Test
    void theLauncherRunsThroughALinkAndDraws() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("mateq"), home.resolve("bin/mateq"));
        assertThat(run(Map.of(), link, "care", "--model", "integrators", "--plot", "poles.png"))
                .contains("1.732050808");
        assertThat(folder.resolve("poles.png")).isNotEmptyFile();
    }

    @Test
    void theJarRunsWithoutTheLauncher() throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        assertThat(run(Map.of(), java, "-jar", home.resolve("mateq.jar"), "lyap", "A=-2", "Q=12"))
                .endsWith("3.0\n")
                .doesNotContain("WARNING");
    }

    @Test
    void theStartUpCacheIsWrittenOnRequestAndUsed() throws Exception {
        run(Map.of(), home.resolve("bin/mateq"), "--speed-up");
        assertThat(run(Map.of("MATEQ_OPTS", "-XX:AOTMode=on"), home.resolve("bin/mateq"), "--version"))
                .isEqualTo("mateq " + VERSION + "\n");
    }

    @ParameterizedTest
    @CsvSource({"sylv, sylvester", "care --gain, --gain-only", "care --model vehi, vehicles"})
    void bashCompletes(String typed, String completed) throws Exception {
        String script = """
                source <("$1" completion)
                read -ra COMP_WORDS <<< "mateq $2"
                COMP_LINE="mateq $2" COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                _complete_mateq 2>/dev/null
                echo "${COMPREPLY[@]}"
                """;
        assertThat(run(Map.of(), "bash", "-c", script, "bash", home.resolve("bin/mateq"), typed))
                .isEqualToIgnoringWhitespace(completed);
    }

    @Test
    void python() throws Exception {
        Map<String, String> environment =
                Map.of("PYTHONPATH", home.resolve("python").toString(), "PYTHONDONTWRITEBYTECODE", "1");
        Path tests = MODULE.resolve("src/test/python");
        assertThat(run(environment, System.getProperty("mateq.python"), "-m", "unittest", "discover", tests))
                .containsPattern("Ran [1-9]\\d* tests");
    }

    /** With a JVM, Octave takes the same path through the wrapper as MATLAB does. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void octave(boolean withJava) throws Exception {
        String jdk = System.getProperty("java.home");
        Map<String, String> environment = Map.of("MATEQ_JDK", jdk, "JAVA_HOME", withJava ? jdk : "/nowhere");
        Path tests = MODULE.resolve("src/test/matlab/test_mateq.m");
        assertThat(run(environment, "octave-cli", "--norc", "--path", home.resolve("matlab"), tests))
                .contains("passed, with Java: " + withJava);
    }

    @ParameterizedTest
    @CsvSource({
        "linalg, org/mateq/linalg/Matrix",
        "solvers, org/mateq/riccati/Care",
        "io, org/mateq/io/MatrixFile",
        "models, org/mateq/models/Model"
    })
    void everyLibraryComesWithSourcesAndJavadoc(String module, String type) throws IOException {
        String artifact = "mateq-" + module;
        Path stem = MODULE.resolveSibling(artifact).resolve("target/" + artifact + "-" + VERSION);
        try (ZipFile sources = new ZipFile(stem + "-sources.jar");
                ZipFile javadoc = new ZipFile(stem + "-javadoc.jar")) {
            assertThat(sources.getEntry(type + ".java")).isNotNull();
            assertThat(javadoc.getEntry("org.mateq." + module + "/" + type + ".html"))
                    .isNotNull();
            assertThat(javadoc.stream()).noneMatch(entry -> entry.getName().matches(".*/(internal|kernel)/.*"));
        }
    }

    @Test
    void aFreshCloneRunsTheFirstCommandOfItsReadmeAndServesTheWrappers() throws Exception {
        Path clone = folder.resolve("a clone");
        run(Map.of(), "git", "clone", "--quiet", MODULE.getParent().toUri(), clone);
        List<String> readme = Files.readAllLines(clone.resolve("README.md"));
        String command = readme.get(readme.indexOf("```sh") + 1);
        assertThat(run(Map.of(), "bash", "-c", "cd \"$1\" && " + command, "bash", clone))
                .containsPattern("residual +\\d\\.\\d+e-(09|1\\d)");

        Path wrappers = clone.resolve("mateq-dist/src/main");
        Map<String, String> environment =
                Map.of("PYTHONPATH", wrappers.resolve("python").toString());
        String python = "import mateq; print('X is', mateq.lyap(A=-2, Q=12).X[0, 0])";
        assertThat(run(environment, System.getProperty("mateq.python"), "-c", python))
                .contains("X is 3.0");
        String octave = "r = mateq('lyap', 'A', -2, 'Q', 12); printf('X is %.1f', r.X)";
        assertThat(run(Map.of(), "octave-cli", "--norc", "--path", wrappers.resolve("matlab"), "--eval", octave))
                .contains("X is 3.0");
    }
}
