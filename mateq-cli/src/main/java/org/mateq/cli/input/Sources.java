package org.mateq.cli.input;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.io.MatrixFile;
import org.mateq.io.Variable;
import org.mateq.linalg.StoredMatrix;

/** Every variable that a command line supplies. An assignment beats a file, a file an earlier one, and any the model. */
public final class Sources implements Serializable {
    private static final Pattern ASSIGNMENT = Pattern.compile("([A-Za-z]\\w*)=(.*)", Pattern.DOTALL);

    /** The rank of an assignment. That of a file is its place among the files, from 1, and that of the model 0. */
    private static final int TYPED = Integer.MAX_VALUE;

    private final List<String> arguments;
    private final @Nullable String model;
    private final Map<String, Supply> supplies = new LinkedHashMap<>();
    private final Set<String> assigned = new LinkedHashSet<>();
    private final Set<String> dropped = new LinkedHashSet<>();
    private final List<String> files = new ArrayList<>();
    private final List<Integer> ranksOfWholeFiles = new ArrayList<>();

    public interface Reader {
        StoredMatrix read() throws IOException;
    }

    private record Loaded(StoredMatrix read) implements Reader, Serializable {}

    private record Unreadable(String cause) implements Reader, Serializable {
        @Override
        public StoredMatrix read() throws IOException {
            throw new IOException(cause);
        }
    }

    /** One variable: how strongly it was given, where it comes from, and how to get it. */
    public record Supply(int rank, String origin, boolean isMatrix, Reader reader, List<String> warnings)
            implements Serializable {
        boolean isTyped() {
            return rank == TYPED;
        }

        static Supply of(int rank, String origin, StoredMatrix matrix) {
            return new Supply(rank, origin, true, () -> matrix, List.of());
        }

        static Supply of(int rank, String origin, Variable variable) {
            return new Supply(rank, origin, variable.isMatrix(), variable::read, variable.warnings());
        }
    }

    public Sources(List<String> arguments, @Nullable String model) throws IOException {
        this.arguments = List.copyOf(arguments);
        this.model = model;
        if (model != null) {
            ModelInputs.build(model).forEach((name, matrix) -> supplies.put(name, Supply.of(0, model, matrix)));
        }
        List<String> assignments = new ArrayList<>();
        for (String argument : arguments) {
            if (isAssignment(argument)) {
                assignments.add(argument);
            } else {
                addFile(argument);
            }
        }
        for (String assignment : assignments) {
            String[] sides = assignment.split("=", 2);
            assign(sides[0], sides[1].strip());
        }
    }

    private Sources(Sources other) {
        arguments = other.arguments;
        model = other.model;
        supplies.putAll(other.supplies);
        assigned.addAll(other.assigned);
        dropped.addAll(other.dropped);
        files.addAll(other.files);
        ranksOfWholeFiles.addAll(other.ranksOfWholeFiles);
    }

    /** These sources with the wanted variables read now, once, so that they can be shared or sent to another process. */
    public Sources loaded(Predicate<String> wanted) {
        Sources copy = new Sources(this);
        copy.supplies.replaceAll((name, supply) -> {
            Reader reader = wanted.test(name) ? load(supply) : new Unreadable(name + " was not read");
            return new Supply(supply.rank, supply.origin, supply.isMatrix, reader, supply.warnings);
        });
        copy.files.replaceAll(file -> Path.of(file).toAbsolutePath().toString());

        return copy;
    }

    /** A variable that cannot be read stops only those who ask for it. */
    private static Reader load(Supply supply) {
        try {
            return new Loaded(supply.reader.read());
        } catch (IOException failure) {
            return new Unreadable(Failure.describe(failure));
        }
    }

    /** These sources as if that file had been given after the others. */
    public Sources with(String file) throws IOException {
        Sources more = new Sources(this);
        more.addFile(file);
        return more;
    }

    /** These sources as if those arguments had not been given. */
    public Sources without(List<String> others) throws IOException {
        List<String> rest = new ArrayList<>(arguments);
        others.forEach(other -> rest.remove(rest.lastIndexOf(other)));
        return new Sources(rest, model);
    }

    /** The wanted names among those that were assigned. */
    public List<String> typed(Predicate<String> wanted) {
        return assigned.stream().filter(wanted).toList();
    }

    /** The arguments that assign these names. */
    public List<String> assignmentsOf(List<String> names) {
        return arguments.stream()
                .filter(argument -> isAssignment(argument) && names.contains(argument.split("=", 2)[0]))
                .toList();
    }

    /** The last argument that is a file, if there is one. */
    public List<String> lastFile() {
        return arguments.reversed().stream()
                .filter(argument -> !isAssignment(argument))
                .limit(1)
                .toList();
    }

    private static boolean isAssignment(String argument) {
        return ASSIGNMENT.matcher(argument).matches() && !Files.exists(Path.of(argument));
    }

    private void addFile(String name) throws IOException {
        for (Variable variable : open(name).variables()) {
            String whole = variable.name().replaceFirst("\\{.*", "");
            if (!assigned.contains(whole) && !dropped.contains(whole)) {
                supplies.put(variable.name(), Supply.of(files.size(), name, variable));
            }
        }
        ranksOfWholeFiles.add(files.size());
    }

    private MatrixFile open(String name) throws IOException {
        Path path = Path.of(name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
        files.add(path.toString());
        return MatrixFile.open(path);
    }

    private void assign(String name, String value) throws IOException {
        supplies.keySet().removeIf(known -> known.equals(name) || known.startsWith(name + "{"));
        if (value.isEmpty()) {
            dropped.add(name);
            return;
        }
        assigned.add(name);
        if (Literal.resembles(value)) {
            StoredMatrix matrix = Literal.parse(name, value);
            supplies.put(name, Supply.of(TYPED, "the command line", matrix));
            return;
        }
        int colon = Files.exists(Path.of(value)) ? -1 : value.lastIndexOf(':');
        String fileName = colon < 1 ? value : value.substring(0, colon);
        MatrixFile file = open(fileName);
        boolean onlyOne = colon < 1 && file.variables().size() == 1;
        String wanted = colon < 1 ? name : value.substring(colon + 1);
        Variable variable = onlyOne
                ? file.variables().getFirst()
                : file.find(wanted).orElseThrow(() -> missing(name, wanted, fileName, file));
        supplies.put(name, Supply.of(TYPED, value, variable));
        for (Variable member : file.variables()) {
            if (member.name().startsWith(variable.name() + "{")) {
                String index = member.name().substring(variable.name().length());
                supplies.put(name + index, Supply.of(TYPED, value, member));
            }
        }
    }

    private static BadInputException missing(String name, String wanted, String fileName, MatrixFile file) {
        List<String> names = file.variables().stream().map(Variable::name).toList();
        return new BadInputException(
                fileName + " has no variable " + wanted + " to use as " + name + "; it has " + listed(names));
    }

    public static String listed(List<String> names) {
        String first = names.stream().limit(12).collect(Collectors.joining(", "));
        return names.isEmpty() ? "none" : first + (names.size() > 12 ? " and " + (names.size() - 12) + " more" : "");
    }

    public Optional<Supply> find(String name) {
        return Optional.ofNullable(supplies.get(name));
    }

    boolean isDropped(String name) {
        return dropped.contains(name);
    }

    public List<String> names() {
        return List.copyOf(supplies.keySet());
    }

    Set<String> assigned() {
        return assigned;
    }

    public List<Path> files() {
        return files.stream().map(Path::of).toList();
    }

    /** The files that were given whole, rather than in an assignment. */
    public List<String> wholeFiles() {
        return ranksOfWholeFiles.stream().map(rank -> files.get(rank - 1)).toList();
    }

    /** The assignments and the whole files that gave none of these supplies. */
    List<String> unreadBeside(List<Supply> read) {
        List<String> unread = new ArrayList<>();
        for (String name : assigned) {
            boolean isRead = supplies.entrySet().stream()
                    .anyMatch(entry ->
                            (entry.getKey().equals(name) || entry.getKey().startsWith(name + "{"))
                                    && read.contains(entry.getValue()));
            if (!isRead && supplies.containsKey(name)) {
                unread.add("the input " + name);
            }
        }
        for (int rank : ranksOfWholeFiles) {
            if (read.stream().noneMatch(supply -> supply.rank == rank)) {
                unread.add("anything in " + files.get(rank - 1));
            }
        }
        return unread;
    }
}
