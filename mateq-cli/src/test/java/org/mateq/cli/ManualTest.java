package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mateq.cli.frame.SolverCommand;
import picocli.CommandLine.Command;

/** Runs the examples of the manual: each {@code mateq} line of its sh blocks, and its Java blocks. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern FILE = Pattern.compile("(?<=[ =])[\\w-]+\\.(mat|npz|mtx|csv|obj|png|svg)\\b");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            Stream<Path> front = Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md"));
            return Stream.concat(
                            front,
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    private static List<String> matches(Path page, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String blocks(Path page, String language) throws IOException {
        return String.join("", matches(page, "(?s)```" + language + "\n(.*?)```"));
    }

    static List<Arguments> shellExamples() throws IOException {
        List<Arguments> examples = new ArrayList<>();
        for (Path page : pages()) {
            List<String> lines = blocks(page, "sh")
                    .lines()
                    .filter(line -> line.startsWith("mateq ") && !line.contains("--backend"))
                    .map(line -> line.replaceFirst("^mateq ", "").replaceFirst(" +#.*", ""))
                    .toList();
            if (!lines.isEmpty()) {
                examples.add(arguments(page, lines));
            }
        }
        return examples;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("shellExamples")
    void commandsRun(Path page, List<String> lines) {
        for (String line : lines) {
            Run run = Run.line(FILE.matcher(line).replaceAll("'" + Matcher.quoteReplacement(folder + "/") + "$0'"));
            assertThat(run.status()).as("%s: %s: %s", page, line, run.err()).isZero();
        }
    }

    static List<Path> pagesWithJava() throws IOException {
        List<Path> pages = new ArrayList<>();
        for (Path page : pages()) {
            if (!blocks(page, "java").isEmpty()) {
                pages.add(page);
            }
        }
        return pages;
    }

    /** The blocks of a page make one program, which sees only the exported packages. */
    @ParameterizedTest
    @MethodSource("pagesWithJava")
    void javaRuns(Path page) throws Exception {
        List<String> packages = new ArrayList<>(List.of("java.util", "java.nio.file"));
        for (String module : List.of("linalg", "solvers", "models", "io")) {
            packages.addAll(
                    matches(ROOT.resolve("mateq-" + module + "/src/main/java/module-info.java"), "exports (\\S+);"));
        }
        String imports =
                packages.stream().map(name -> "import " + name + ".*;\n").collect(Collectors.joining());
        String program = imports + "public class Example { public static void run() throws Exception {\n"
                + blocks(page, "java") + "} }";
        Path source = Files.writeString(folder.resolve("Example.java"), program);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, messages, "-proc:none", source.toString());
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Example").getMethod("run").invoke(null);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (String link : matches(page, "]\\((?!https?:)([^)]+)\\)")) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length == 2) {
                assertThat(matches(target, "(?m)^#+ (.*)"))
                        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
                        .anyMatch(parts[1]::equalsIgnoreCase, "is the heading of " + link);
            }
        }
    }

    @Test
    void everySolverHasAnExample() throws IOException {
        StringBuilder examples = new StringBuilder();
        for (Path page : pages()) {
            examples.append(blocks(page, "sh"));
        }
        assertThat(Main.COMMANDS)
                .filteredOn(SolverCommand.class::isAssignableFrom)
                .map(command -> "mateq " + command.getAnnotation(Command.class).name() + " ")
                .allSatisfy(start -> assertThat(examples).contains(start));
    }
}
