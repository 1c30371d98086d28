package org.mateq.scalapack;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.Map;
import org.mateq.BadInputException;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Failures;

/** Loads ScaLAPACK, and MPI with it: the library named by the property {@code mateq.scalapack}, or else the system's. */
final class SystemLibrary {
    private static final List<String> NAMES =
            List.of("libscalapack-openmpi.so", "libscalapack-openmpi.so.2.2", "libscalapack.so");

    /** MPI and its transports would take over the signals that Java uses in its normal work. */
    private static final Map<String, String> LEAVE_SIGNALS_ALONE = Map.of(
            "OMPI_MCA_opal_signal", "", "UCX_ERROR_SIGNALS", "", "IPATH_NO_BACKTRACE", "1", "HFI_NO_BACKTRACE", "1");

    private static final int RTLD_LAZY = 0x1;
    private static final int RTLD_NOLOAD = 0x4;
    private static final int RTLD_GLOBAL = 0x100;

    private SystemLibrary() {}

    static SymbolLookup load() {
        if (!System.getProperty("os.name", "").equals("Linux")) {
            throw new BadInputException("the scalapack back end runs on Linux only");
        }
        LEAVE_SIGNALS_ALONE.forEach(SystemLibrary::setUnlessSet);
        shareOurBlas();
        String chosen = System.getProperty("mateq.scalapack");
        for (String name : chosen == null ? NAMES : List.of(chosen)) {
            // Open MPI's plugins look for its symbols among the global ones.
            if (open(name, RTLD_LAZY | RTLD_GLOBAL)) {
                return SymbolLookup.libraryLookup(name, Arena.global());
            }
        }
        throw new BadInputException("cannot load " + (chosen == null ? "ScaLAPACK" : chosen)
                + "; install the Debian packages libscalapack-openmpi-dev and openmpi-bin, or name the library with"
                + " -Dmateq.scalapack");
    }

    /**
     * Debian's BLAS is a front for the internals of its own libopenblas.so.0. The bundled library has the same name, so
     * the loader would join the two versions. Once ours is global, ScaLAPACK binds to it and never calls that front.
     */
    private static void shareOurBlas() {
        var _ = Svd.norm(Matrix.identity(2));
        open("libopenblas.so.0", RTLD_LAZY | RTLD_NOLOAD | RTLD_GLOBAL);
    }

    private static boolean open(String name, int flags) {
        try (Arena arena = Arena.ofConfined()) {
            Object handle =
                    callC("dlopen", FunctionDescriptor.of(ADDRESS, ADDRESS, JAVA_INT), arena.allocateFrom(name), flags);
            return !handle.equals(MemorySegment.NULL);
        }
    }

    private static void setUnlessSet(String name, String value) {
        try (Arena arena = Arena.ofConfined()) {
            FunctionDescriptor shape = FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, JAVA_INT);
            callC("setenv", shape, arena.allocateFrom(name), arena.allocateFrom(value), 0);
        }
    }

    private static Object callC(String name, FunctionDescriptor shape, Object... arguments) {
        Linker linker = Linker.nativeLinker();
        try {
            return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), shape)
                    .invokeWithArguments(arguments);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }
}
