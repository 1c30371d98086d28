package org.mateq.scalapack;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Failures;

/**
 * Calls BLACS, PBLAS and ScaLAPACK by name. Arguments are given in Fortran's order:
 *
 * <ul>
 *   <li>{@code Character}, {@code Integer} and {@code Double} are inputs, and a double serves as a complex number too;
 *   <li>{@code int[]} and {@code double[]} go in and come back;
 *   <li>a {@link Tiled} matrix or its {@link Tiled.Corner} stands for the array, the first row and column, and the
 *       descriptor.
 * </ul>
 */
final class Routines {
    /** A work array of the routine's own type, and its length. */
    record Work(int length) {
        /** The length is asked of the routine. */
        static final Work ASKED = new Work(-1);
    }

    /** C lets a caller pass more arguments than are read, so one linked shape serves every routine. */
    private static final int MOST_ARGUMENTS = 32;

    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.ofVoid(
                    Collections.nCopies(MOST_ARGUMENTS, JAVA_LONG).toArray(MemoryLayout[]::new)))
            .asSpreader(long[].class, MOST_ARGUMENTS);

    private static @Nullable SymbolLookup symbols;

    private Routines() {}

    /** Runs a routine that has no INFO. */
    static void call(String name, Object... arguments) {
        try (Arena arena = Arena.ofConfined()) {
            List<MemorySegment> slots = new ArrayList<>();
            List<Runnable> returns = new ArrayList<>();
            for (Object argument : arguments) {
                copyIn(argument, arena, slots, returns);
            }
            invoke(name, slots);
            returns.forEach(Runnable::run);
        }
    }

    /** Runs a routine whose last argument, INFO, is left out. Every rank learns whether it succeeded on all. */
    static boolean succeeds(Grid grid, String name, Object... arguments) {
        try (Arena arena = Arena.ofConfined()) {
            int width = name.startsWith("pz") ? 2 : 1;
            int at = Arrays.stream(arguments)
                    .map(Work.class::isInstance)
                    .toList()
                    .indexOf(true);
            int info;
            if (at < 0) {
                info = infoOf(name, Stream.of(arguments));
            } else {
                int length = ((Work) arguments[at]).length();
                if (length < 0) {
                    double[] answer = new double[64];
                    infoOf(name, withWork(arguments, at, answer, length));
                    length = Math.toIntExact((long) answer[0]);
                }
                info = infoOf(
                        name, withWork(arguments, at, arena.allocate(JAVA_DOUBLE, (long) width * length), length));
            }
            return grid.sum(new double[] {info})[0] == 0;
        }
    }

    /** The same, for a routine whose positive INFO means that an iteration failed. */
    static void require(Grid grid, String name, Object... arguments) {
        if (!succeeds(grid, name, arguments)) {
            throw new SharedFailure(new Breakdown("ScaLAPACK's " + name + " did not converge"));
        }
    }

    private static Stream<Object> withWork(Object[] arguments, int at, Object work, int length) {
        List<Object> all = new ArrayList<>(List.of(arguments));
        all.set(at, work);
        all.add(at + 1, length);
        return all.stream();
    }

    private static int infoOf(String name, Stream<Object> arguments) {
        int[] info = new int[1];
        call(name, Stream.concat(arguments, Stream.<Object>of(info)).toArray());
        if (info[0] < 0) {
            throw new IllegalStateException(name + " refused its argument " + -info[0]);
        }
        return info[0];
    }

    private static void copyIn(Object argument, Arena arena, List<MemorySegment> slots, List<Runnable> returns) {
        switch (argument) {
            case Character letter -> slots.add(arena.allocateFrom(letter.toString()));
            case Integer number -> slots.add(arena.allocateFrom(JAVA_INT, number));
            case Double number -> slots.add(arena.allocateFrom(JAVA_DOUBLE, number, 0));
            case MemorySegment array -> slots.add(array);
            case int[] numbers -> {
                MemorySegment copy = arena.allocateFrom(JAVA_INT, numbers);
                slots.add(copy);
                returns.add(() -> MemorySegment.ofArray(numbers).copyFrom(copy));
            }
            case double[] numbers -> {
                MemorySegment copy = arena.allocateFrom(JAVA_DOUBLE, numbers);
                slots.add(copy);
                returns.add(() -> MemorySegment.ofArray(numbers).copyFrom(copy));
            }
            case Tiled matrix -> copyIn(matrix.from(0, 0), arena, slots, returns);
            case Tiled.Corner(Tiled matrix, int row, int column) -> {
                slots.add(matrix.entries());
                slots.add(arena.allocateFrom(JAVA_INT, row + 1));
                slots.add(arena.allocateFrom(JAVA_INT, column + 1));
                slots.add(arena.allocateFrom(JAVA_INT, matrix.descriptor()));
            }
            default -> throw new IllegalArgumentException("a routine cannot take a " + argument.getClass());
        }
    }

    private static void invoke(String name, List<MemorySegment> slots) {
        if (symbols == null) {
            symbols = SystemLibrary.load();
        }
        long[] words = new long[MOST_ARGUMENTS];
        // The words after the real arguments are read as the hidden lengths of Fortran's strings.
        Arrays.fill(words, 1);
        for (int i = 0; i < slots.size(); i++) {
            words[i] = slots.get(i).address();
        }
        try {
            CALL.invokeExact(symbols.findOrThrow(name + "_"), words);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }
}
