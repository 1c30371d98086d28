package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What a script can rely on, as questions to the command line and the words of their answers. In a file, a question
 * starts its line, and each indented line below it is {@code TOPIC: WORD...}.
 */
final class Contract {
    private static final int WIDTH = 120;

    private final Path scratch;

    /** The words under each topic. */
    record Answer(Map<String, Set<String>> topics) {
        Answer() {
            this(new LinkedHashMap<>());
        }

        void add(String topic, String word) {
            topics.computeIfAbsent(topic, _ -> new LinkedHashSet<>()).add(word);
        }

        List<String> facts() {
            List<String> facts = new ArrayList<>();
            topics.forEach((topic, words) -> words.forEach(word -> facts.add(topic + ": " + word)));
            return facts;
        }
    }

    /** In a question, {@code @NAME} is a file in this folder. */
    Contract(Path scratch) {
        this.scratch = scratch;
    }

    /** Rewrites the answers in a file with those of the mateq on the class path. The second argument is a folder. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        Contract contract = new Contract(Path.of(arguments[1]));
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            if (!line.startsWith(" ")) {
                lines.add(line);
            }
            if (isQuestion(line)) {
                contract.ask(line).topics().forEach((topic, words) -> lines.addAll(wrapped(topic, words)));
            }
        }
        Files.write(file, lines);
    }

    private static List<String> wrapped(String topic, Set<String> words) {
        List<String> lines = new ArrayList<>();
        for (String word : words) {
            if (lines.isEmpty() || lines.getLast().length() + word.length() >= WIDTH) {
                lines.add("  " + topic + ":");
            }
            lines.add(lines.removeLast() + " " + word);
        }
        return lines;
    }

    private static boolean isQuestion(String line) {
        return line.matches("[a-z].*");
    }

    /** The questions of a file in their order, with the recorded answers. */
    static SequencedMap<String, Answer> read(Path file) throws IOException {
        SequencedMap<String, Answer> recorded = new LinkedHashMap<>();
        for (String line : Files.readAllLines(file)) {
            if (isQuestion(line)) {
                recorded.put(line, new Answer());
            } else if (line.startsWith(" ")) {
                String[] parts = line.strip().split(": ", 2);
                wordsOf(parts[1], " ")
                        .forEach(word -> recorded.lastEntry().getValue().add(parts[0], word));
            }
        }
        return recorded;
    }

    Answer ask(String question) {
        String[] parts = question.split(" ", 2);
        String line = parts[1].replace("@", "'" + scratch + "/'");
        return switch (parts[0]) {
            case "options" -> options(line);
            case "inputs" -> listedAfter("its inputs are ", line + " noSuchInput=1");
            case "values" -> listedAfter("choose from ", line + " no-such-value");
            case "status" -> statusOf(Run.line(line));
            case "json" -> json(line);
            default -> throw new IllegalArgumentException(question);
        };
    }

    /** A receipt of batch holds an option under its longest name, so that name must stay the longest. */
    private static Answer options(String command) {
        Answer answer = new Answer();
        for (Class<?> type : Main.COMMANDS) {
            if (type.getAnnotation(Command.class).name().equals(command)) {
                for (OptionSpec option : new CommandLine(type).getCommandSpec().options()) {
                    String topic = (option.required() ? "required, " : "") + "arity " + option.arity();
                    for (String name : option.names()) {
                        answer.add(topic, name.equals(option.longestName()) ? name : name + "=" + option.longestName());
                    }
                }
            }
        }
        return answer;
    }

    /** A refusal lists what would have been accepted. */
    private static Answer listedAfter(String phrase, String line) {
        Answer answer = new Answer();
        String refusal = Run.line(line).err().strip();
        assertThat(refusal).as(line).contains(phrase);
        wordsOf(refusal.substring(refusal.indexOf(phrase) + phrase.length()), ", ")
                .forEach(word -> answer.add("accepted", word));
        return answer;
    }

    private static List<String> wordsOf(String text, String separator) {
        return List.of(text.split(separator, -1));
    }

    private static Answer statusOf(Run run) {
        Answer answer = new Answer();
        answer.add("status", String.valueOf(run.status()));
        return answer;
    }

    private static Answer json(String line) {
        Run run = Run.line(line + " --json");
        Answer answer = statusOf(run);
        JsonNode object = run.json();
        addFields(answer, "", object);
        object.path("inputs").forEach(name -> answer.add("inputs", name.asText()));
        for (Map.Entry<String, JsonNode> output : object.path("outputs").properties()) {
            // A file that holds one matrix gets the first.
            if (!answer.topics().containsKey("outputs")) {
                answer.add("first output", output.getKey());
            }
            answer.add("outputs", output.getKey());
        }
        return answer;
    }

    private static void addFields(Answer answer, String place, JsonNode object) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            answer.add(typeOf(value) + place, field.getKey());
            String within = " in " + field.getKey();
            if (value.isArray()) {
                value.forEach(item -> addFields(answer, within, item));
            } else if (field.getKey().equals("outputs")) {
                value.forEach(matrix -> addFields(answer, " in an output", matrix));
            } else {
                addFields(answer, within, value);
            }
        }
    }

    private static String typeOf(JsonNode value) {
        return value.isIntegralNumber() ? "integer" : value.getNodeType().name().toLowerCase(Locale.ROOT);
    }
}
