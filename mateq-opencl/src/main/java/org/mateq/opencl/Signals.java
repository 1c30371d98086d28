package org.mateq.opencl;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mateq.linalg.kernel.Failures;

/**
 * Gives Java its signal handlers back. PoCL and the compiler inside drivers install their own as they start, but Java
 * raises these signals in its normal work, for a null check or a division by zero.
 */
final class Signals {
    /** Linux's numbers of HUP, INT, QUIT, ILL, TRAP, BUS, FPE, SEGV, USR2, PIPE, TERM and XFSZ. */
    private static final List<Integer> USED_BY_JAVA = List.of(1, 2, 3, 4, 5, 7, 8, 11, 12, 13, 15, 25);

    /** More than any {@code struct sigaction}. */
    private static final int ACTION_BYTES = 256;

    private Signals() {}

    static synchronized <T> T keptDuring(Supplier<T> work) {
        if (!System.getProperty("os.name", "").equals("Linux")) {
            return work.get();
        }
        try (Arena arena = Arena.ofConfined()) {
            Map<Integer, MemorySegment> actions = new HashMap<>();
            USED_BY_JAVA.forEach(signal -> actions.put(signal, arena.allocate(ACTION_BYTES, Long.BYTES)));
            actions.forEach((signal, action) -> sigaction(signal, MemorySegment.NULL, action));
            try {
                return work.get();
            } finally {
                actions.forEach((signal, action) -> sigaction(signal, action, MemorySegment.NULL));
            }
        }
    }

    private static void sigaction(int signal, MemorySegment wanted, MemorySegment previous) {
        Linker linker = Linker.nativeLinker();
        FunctionDescriptor shape = FunctionDescriptor.ofVoid(JAVA_INT, ADDRESS, ADDRESS);
        try {
            linker.downcallHandle(linker.defaultLookup().findOrThrow("sigaction"), shape)
                    .invokeExact(signal, wanted, previous);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }
}
