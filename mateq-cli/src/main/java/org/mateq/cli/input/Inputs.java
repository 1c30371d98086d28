package org.mateq.cli.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mateq.BadInputException;
import org.mateq.cli.input.Sources.Supply;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** The inputs of one command, by the names of its equation. Each is read when it is first asked for. */
public final class Inputs {
    private final String command;
    private final Sources sources;
    private final Pattern known;
    private final Map<String, Used> used = new LinkedHashMap<>();
    private final Set<String> misfits = new LinkedHashSet<>();
    private long nanosReading;

    public record Used(String name, StoredMatrix matrix, String origin, List<String> warnings) {}

    public Inputs(String command, String names, Sources sources) {
        this.command = command;
        this.sources = sources;
        known = patternOf(names);
        for (String name : sources.assigned()) {
            if (!isKnown(name) && !isKnown(otherCase(name))) {
                throw new BadInputException(command + " has no input " + name + "; its inputs are "
                        + names.replace(" ", ", ").replace("#", "1.."));
            }
        }
    }

    private static Pattern patternOf(String names) {
        return Pattern.compile(names.replace(' ', '|').replace("#", "\\d*"));
    }

    /** Whether a command with these inputs could ask for a variable, in either case or as a member of a list. */
    public static Predicate<String> mayRead(String names) {
        return Pattern.compile("(?i)(" + patternOf(names) + ")(\\{\\d+})?").asMatchPredicate();
    }

    public StoredMatrix matrix(String name) {
        return read(name).orElseThrow(() -> missing(name));
    }

    /** The input, unless it is absent or MATLAB's {@code []}. */
    public Optional<StoredMatrix> optional(String name) {
        return read(name).filter(matrix -> matrix.rows() + matrix.columns() > 0);
    }

    /** An input with so many rows, where {@code []} has no columns. */
    StoredMatrix columns(String name, int rows) {
        StoredMatrix matrix = matrix(name);
        return matrix.rows() + matrix.columns() == 0 ? Matrix.zeros(rows, 0) : matrix;
    }

    /** A square input, for which a scalar stands for that multiple of the identity. */
    public Optional<StoredMatrix> weight(String name, int order) {
        return optional(name).map(matrix -> {
            boolean scalar = matrix.rows() == 1 && matrix.columns() == 1 && !matrix.isComplex();
            return scalar ? SparseMatrix.identity(order).times(matrix.toDense().get(0, 0)) : matrix;
        });
    }

    public StoredMatrix requiredWeight(String name, int order) {
        return weight(name, order).orElseThrow(() -> missing(name));
    }

    public StoredMatrix weightOrIdentity(String name, int order) {
        return weight(name, order).orElseGet(() -> SparseMatrix.identity(order));
    }

    /** The members of a list, given as {@code N1, N2, ...} or as the cell array N. */
    public List<StoredMatrix> list(String name) {
        List<StoredMatrix> members = new ArrayList<>();
        for (int i = 1; has(name + i) || has(name + "{" + i + "}"); i++) {
            members.add(matrix(has(name + i) ? name + i : name + "{" + i + "}"));
        }
        for (String other : sources.names()) {
            if (other.matches(name + "\\d{1,9}") && Integer.parseInt(other.substring(name.length())) > members.size()) {
                throw new BadInputException(other + " is given, but " + name + (members.size() + 1) + " is not");
            }
        }
        return members;
    }

    public boolean has(String name) {
        return find(name).isPresent();
    }

    /** Whether the input is given in this very letter case. */
    public boolean hasExactly(String name) {
        return sources.find(name).isPresent();
    }

    /** Of two inputs that stand for each other, whether the first is to be used: the one given later, or else it. */
    public boolean prefers(String first, String second) {
        if (!has(first) && !has(second)) {
            throw missing(first + " or " + second);
        }
        if (sources.assigned().contains(first) && sources.assigned().contains(second)) {
            throw new BadInputException(first + " and " + second + " stand for each other; give only one");
        }
        return find(first).map(Supply::rank).orElse(-1)
                >= find(second).map(Supply::rank).orElse(-1);
    }

    /** The answer to be checked: X, or its factor Z. */
    public StoredMatrix answer() {
        if (prefers("X", "Z")) {
            return matrix("X");
        }
        Matrix z = matrix("Z").toDense();
        return z.timesHermitian(z.adjoint());
    }

    /** Whether the input was typed, rather than found in a file or a model among variables that may mean anything. */
    boolean isTyped(String name) {
        return find(name).filter(Supply::isTyped).isPresent();
    }

    /** An input that the command can do without. One that is found but does not fit is passed over. */
    Optional<StoredMatrix> fitting(String name, Predicate<StoredMatrix> fits) {
        if (!isTyped(name) && find(name).filter(Supply::isMatrix).isEmpty()) {
            return Optional.empty();
        }
        Optional<StoredMatrix> matrix = optional(name).filter(found -> isTyped(name) || fits.test(found));
        if (matrix.isEmpty() && !isTyped(name)) {
            if (optional(name).filter(found -> found.norm() > 0).isPresent() && hasExactly(name)) {
                misfits.add(name + ", whose shape does not fit the plant");
            }
            used.remove(name);
        }
        return matrix;
    }

    /** A warning for each typed input and each file that nothing has read. */
    public List<String> unread() {
        List<Supply> read =
                used.keySet().stream().map(this::find).flatMap(Optional::stream).toList();
        return Stream.concat(misfits.stream(), sources.unreadBeside(read).stream())
                .map(what -> command + " did not use " + what)
                .toList();
    }

    public List<Used> used() {
        return List.copyOf(used.values());
    }

    public long nanosReading() {
        return nanosReading;
    }

    private Optional<StoredMatrix> read(String name) {
        return find(name)
                .map(supply ->
                        used.computeIfAbsent(name, _ -> load(name, supply)).matrix());
    }

    private Used load(String name, Supply supply) {
        long start = System.nanoTime();
        try {
            return new Used(name, supply.reader().read(), supply.origin(), supply.warnings());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            nanosReading += System.nanoTime() - start;
        }
    }

    private Optional<Supply> find(String name) {
        String other = otherCase(name);
        if (isKnown(other) || sources.isDropped(name)) {
            return sources.find(name);
        }
        // An assignment is never passed over for a file's variable, whichever case it is in.
        return sources.assigned().contains(other)
                ? sources.find(other)
                : sources.find(name).or(() -> sources.find(other).filter(Supply::isMatrix));
    }

    private boolean isKnown(String name) {
        return known.matcher(name).matches();
    }

    private static String otherCase(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return name.equals(lower) ? name.toUpperCase(Locale.ROOT) : lower;
    }

    private BadInputException missing(String name) {
        List<String> names = sources.names();
        String advice = names.isEmpty()
                ? "give a file, NAME=VALUE or --model"
                : "the variables given are " + Sources.listed(names);
        return new BadInputException(command + " needs " + name + ", which is missing; " + advice);
    }
}
