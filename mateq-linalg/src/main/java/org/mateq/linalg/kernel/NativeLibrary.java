package org.mateq.linalg.kernel;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;

/**
 * Finds and loads BLAS and LAPACK: the library named by the property {@code mateq.lapack}, or else the bundled
 * OpenBLAS, unpacked once into the user's cache.
 *
 * <p>The library is held to one thread, and {@link Parallel} spreads the work. So the two kinds of thread never
 * compete, and the threaded routines that overflow a Java stack never run.
 */
final class NativeLibrary {
    private static final String VERSION = "0.3.31";

    /** Each file comes after those that it needs; a platform has only some of them. */
    private static final List<String> FILES = List.of(
            "libgcc_s.so.1",
            "libquadmath.so.0",
            "libgfortran.so.5",
            "libopenblas.so.0",
            "libgcc_s.1.1.dylib",
            "libgcc_s.1.dylib",
            "libquadmath.0.dylib",
            "libgfortran.dylib",
            "libgfortran.5.dylib",
            "libopenblas.0.dylib",
            "libopenblas.dll");

    private static final SymbolLookup SYMBOLS = load();

    private NativeLibrary() {}

    static MemorySegment symbol(String name) {
        return SYMBOLS.find(name).orElseThrow(() -> new IllegalStateException("the LAPACK library lacks " + name));
    }

    private static SymbolLookup load() {
        String chosen = System.getProperty("mateq.lapack");
        SymbolLookup symbols = chosen == null ? loadBundled() : SymbolLookup.libraryLookup(chosen, Arena.global());
        for (String setter : List.of("openblas_set_num_threads", "MKL_Set_Num_Threads")) {
            symbols.find(setter).ifPresent(NativeLibrary::useOneThread);
        }
        return symbols;
    }

    private static void useOneThread(MemorySegment setter) {
        try {
            Linker.nativeLinker()
                    .downcallHandle(setter, FunctionDescriptor.ofVoid(JAVA_INT))
                    .invokeExact(1);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }

    private static SymbolLookup loadBundled() {
        String platform = platform();
        SymbolLookup last = null;
        try {
            Path folder = cacheFolder("openblas-" + VERSION + "-" + platform);
            for (String file : FILES) {
                String resource = "org/bytedeco/openblas/" + platform + "/" + file;
                URL source = NativeLibrary.class.getClassLoader().getResource(resource);
                if (source != null) {
                    last = SymbolLookup.libraryLookup(unpack(source, folder.resolve(file)), Arena.global());
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot unpack OpenBLAS: " + failure.getMessage(), failure);
        }
        if (last == null) {
            throw new IllegalStateException("OpenBLAS for " + platform + " is not on the class path: add"
                    + " org.bytedeco:openblas with that classifier, or set the property mateq.lapack");
        }
        return last;
    }

    private static String platform() {
        String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        String processor = System.getProperty("os.arch", "");
        String family = system.startsWith("mac") ? "macosx" : system.split(" ", 2)[0];
        return family + "-" + processor.replace("amd64", "x86_64").replace("aarch64", "arm64");
    }

    private static Path cacheFolder(String name) throws IOException {
        String cache = System.getenv("XDG_CACHE_HOME");
        Path root = cache == null ? Path.of(System.getProperty("user.home", ""), ".cache") : Path.of(cache);
        Path folder = root.resolve("mateq").resolve(name);
        if (folder.isAbsolute() && (folder.toFile().mkdirs() || Files.isWritable(folder))) {
            return folder;
        }
        // A private folder, since a predictable one under /tmp would let others plant code.
        return Files.createTempDirectory("mateq");
    }

    private static Path unpack(URL source, Path target) throws IOException {
        URLConnection connection = source.openConnection();
        if (Files.exists(target) && Files.size(target) == connection.getContentLengthLong()) {
            return target;
        }
        Path partial = Files.createTempFile(target.getParent(), "unpacking", null);
        try (InputStream bytes = connection.getInputStream()) {
            Files.copy(bytes, partial, StandardCopyOption.REPLACE_EXISTING);
            return Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
