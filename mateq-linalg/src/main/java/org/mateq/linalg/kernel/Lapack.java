package org.mateq.linalg.kernel;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Calls any LAPACK routine by name, on copies of its arguments in native memory, so that a long call holds up no other
 * thread. Arguments are given in LAPACK's order, without the final INFO:
 *
 * <ul>
 *   <li>{@code Character}, {@code Integer} and {@code Double} are inputs;
 *   <li>{@code int[]} and {@code double[]} go in and come back;
 *   <li>a {@link Block} goes in and comes back, and stands for both the array and its leading dimension;
 *   <li>a {@link Workspace} stands for a work array and its length, which is asked of the routine.
 * </ul>
 */
public final class Lapack {
    /** A work array whose length the routine reports. */
    public enum Workspace {
        /** Of the routine's own type. */
        WORK,
        /** Real, in a complex routine. */
        REAL_WORK,
        INTEGER_WORK
    }

    /** A work array of so many doubles, for a routine that does not report its needs. */
    public record Scratch(long length) {}

    /** C lets a caller pass more arguments than are read, so one linked shape serves every routine. */
    private static final int MOST_ARGUMENTS = 32;

    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.ofVoid(
                    Collections.nCopies(MOST_ARGUMENTS, JAVA_LONG).toArray(MemoryLayout[]::new)))
            .asSpreader(long[].class, MOST_ARGUMENTS);

    /** Calls on more entries than this run on a thread of their own, which an interrupted caller can abandon. */
    private static final long LONG_CALL_ENTRIES = 100_000;

    private static final long STACK_BYTES = 64L << 20;

    private final String name;
    private final Object[] arguments;

    private Lapack(String name, Object[] arguments) {
        this.name = name;
        this.arguments = arguments;
    }

    /** Runs a routine and returns its INFO, which is never negative. */
    public static int call(String name, Object... arguments) {
        Lapack call = new Lapack(name, arguments);
        long entries = 0;
        for (Object argument : arguments) {
            entries += argument instanceof Block block ? (long) block.rows() * block.columns() : 0;
        }
        return entries < LONG_CALL_ENTRIES ? call.run() : call.runOnOwnThread();
    }

    /** Runs a routine whose positive INFO means that an iteration failed. */
    public static void require(String name, Object... arguments) {
        if (call(name, arguments) != 0) {
            throw new Breakdown("LAPACK's " + name + " did not converge");
        }
    }

    private int runOnOwnThread() {
        Parallel.stopIfInterrupted();
        FutureTask<Integer> task = new FutureTask<>(this::run);
        Thread.ofPlatform()
                .daemon()
                .name("mateq-" + name)
                .stackSize(STACK_BYTES)
                .start(task);
        try {
            return task.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the computation was interrupted");
        } catch (ExecutionException failure) {
            throw Failures.unchecked(failure.getCause() == null ? failure : failure.getCause());
        }
    }

    private int run() {
        try (Arena arena = Arena.ofConfined()) {
            List<MemorySegment> slots = new ArrayList<>();
            int[] slotOf = new int[arguments.length];
            for (int i = 0; i < arguments.length; i++) {
                slotOf[i] = slots.size();
                copyIn(arguments[i], arena, slots);
            }
            slots.add(arena.allocate(JAVA_INT));
            if (Arrays.stream(arguments).anyMatch(Workspace.class::isInstance)) {
                invoke(slots);
                allocateWorkspaces(arena, slots, slotOf);
            }
            int info = invoke(slots);
            for (int i = 0; i < arguments.length; i++) {
                copyOut(slots.get(slotOf[i]), arguments[i]);
            }
            return info;
        }
    }

    private void copyIn(Object argument, Arena arena, List<MemorySegment> slots) {
        switch (argument) {
            case Character letter -> slots.add(arena.allocateFrom(JAVA_BYTE, (byte) letter.charValue()));
            case Integer number -> slots.add(arena.allocateFrom(JAVA_INT, number));
            case Double number -> slots.add(arena.allocateFrom(JAVA_DOUBLE, number));
            case int[] numbers -> slots.add(arena.allocateFrom(JAVA_INT, numbers));
            case double[] numbers -> slots.add(arena.allocateFrom(JAVA_DOUBLE, numbers));
            case Block block -> {
                slots.add(copyIn(block, arena));
                slots.add(arena.allocateFrom(JAVA_INT, Math.max(1, block.rows())));
            }
            case Scratch scratch -> slots.add(arena.allocate(JAVA_DOUBLE, scratch.length));
            case Workspace _ -> {
                // Some routines write more than the first entry while they answer the query.
                slots.add(arena.allocate(JAVA_DOUBLE, 64));
                slots.add(arena.allocateFrom(JAVA_INT, -1));
            }
            default -> throw new IllegalArgumentException(name + " cannot take a " + argument.getClass());
        }
    }

    private MemorySegment copyIn(Block block, Arena arena) {
        int length = block.rows() * block.width();
        MemorySegment copy = arena.allocate(JAVA_DOUBLE, (long) length * block.columns() + 2);
        for (int j = 0; j < block.columns() && length > 0; j++) {
            int start = block.index(0, j);
            // LAPACK's iterations may never end on entries that are not finite.
            for (int i = start; i < start + length; i++) {
                if (!Double.isFinite(block.data()[i])) {
                    throw new Breakdown("the computation overflowed");
                }
            }
            MemorySegment.copy(block.data(), start, copy, JAVA_DOUBLE, (long) j * length * Double.BYTES, length);
        }
        return copy;
    }

    private void allocateWorkspaces(Arena arena, List<MemorySegment> slots, int[] slotOf) {
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i] instanceof Workspace kind) {
                MemorySegment answer = slots.get(slotOf[i]);
                double asked = kind == Workspace.INTEGER_WORK ? answer.get(JAVA_INT, 0) : answer.get(JAVA_DOUBLE, 0);
                int length = (int) Math.max(1, asked);
                int width = kind == Workspace.WORK && name.startsWith("z") ? 2 : 1;
                slots.set(slotOf[i], arena.allocate(JAVA_DOUBLE, (long) length * width));
                slots.get(slotOf[i] + 1).set(JAVA_INT, 0, length);
            }
        }
    }

    private int invoke(List<MemorySegment> slots) {
        long[] words = new long[MOST_ARGUMENTS];
        // The words after the real arguments are read as the hidden lengths of Fortran's strings.
        Arrays.fill(words, 1);
        for (int i = 0; i < slots.size(); i++) {
            words[i] = slots.get(i).address();
        }
        try {
            CALL.invokeExact(NativeLibrary.symbol(name + "_"), words);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
        int info = slots.getLast().get(JAVA_INT, 0);
        if (info < 0) {
            throw new IllegalStateException(name + " refused its argument " + -info);
        }
        return info;
    }

    private static void copyOut(MemorySegment slot, Object argument) {
        switch (argument) {
            case int[] numbers -> MemorySegment.copy(slot, JAVA_INT, 0, numbers, 0, numbers.length);
            case double[] numbers -> MemorySegment.copy(slot, JAVA_DOUBLE, 0, numbers, 0, numbers.length);
            case Block block -> {
                int length = block.rows() * block.width();
                for (int j = 0; j < block.columns() && length > 0; j++) {
                    long start = (long) j * length * Double.BYTES;
                    MemorySegment.copy(slot, JAVA_DOUBLE, start, block.data(), block.index(0, j), length);
                }
            }
            default -> {}
        }
    }
}
