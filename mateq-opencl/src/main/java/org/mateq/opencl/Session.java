package org.mateq.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_program;
import org.mateq.BadInputException;

/** One solve's use of a device: a queue of commands, and the kernels and buffers, which closing frees. */
final class Session implements AutoCloseable {
    private static final int LARGEST_GROUP = 64;
    private static final int LONGEST_LOG = 1 << 16;

    private final OpenClDevice device;
    private final int group;
    private final Deque<Runnable> releases = new ArrayDeque<>();
    private final IdentityHashMap<cl_mem, Long> buffers = new IdentityHashMap<>();
    private final cl_context context;
    private final cl_command_queue queue;

    @SuppressWarnings("deprecation") // drivers of OpenCL 1.2 lack the newer way to make a queue
    Session(OpenClDevice device) {
        this.device = device;
        group = Math.clamp(device.limits().group(), 1, LARGEST_GROUP);
        cl_device_id[] ids = {device.id()};
        context = owned(status -> CL.clCreateContext(null, 1, ids, null, null, status), CL::clReleaseContext);
        queue = owned(status -> CL.clCreateCommandQueue(context, device.id(), 0, status), CL::clReleaseCommandQueue);
    }

    static void check(int status) {
        if (status == CL.CL_MEM_OBJECT_ALLOCATION_FAILURE || status == CL.CL_OUT_OF_HOST_MEMORY) {
            throw new BadInputException("the OpenCL device has too little free memory for this problem");
        }
        if (status != CL.CL_SUCCESS) {
            throw new IllegalStateException("OpenCL failed with " + CL.stringFor_errorCode(status));
        }
    }

    /** The work items of a group, which a program knows as GROUP. */
    int group() {
        return group;
    }

    cl_program build(String resource) {
        String[] source = {read(resource)};
        cl_program program =
                owned(status -> CL.clCreateProgramWithSource(context, 1, source, null, status), CL::clReleaseProgram);
        // Some compilers print their warnings, which -w turns off.
        if (CL.clBuildProgram(program, 0, null, "-w -DGROUP=" + group, null, null) != CL.CL_SUCCESS) {
            byte[] log = new byte[LONGEST_LOG];
            CL.clGetProgramBuildInfo(program, device.id(), CL.CL_PROGRAM_BUILD_LOG, log.length, Pointer.to(log), null);
            throw new IllegalStateException(
                    "cannot compile for " + device.description() + ": " + new String(log, UTF_8).trim());
        }
        return program;
    }

    cl_kernel kernel(cl_program program, String name) {
        return owned(status -> CL.clCreateKernel(program, name, status), CL::clReleaseKernel);
    }

    cl_mem allocate(long bytes) {
        long total =
                bytes + buffers.values().stream().mapToLong(Long::longValue).sum();
        if (bytes > device.limits().buffer() || total > device.limits().memory()) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the problem does not fit on %s, which has %,d MB of memory and %,d MB for one array",
                    device.description(),
                    device.limits().memory() / 1_000_000,
                    device.limits().buffer() / 1_000_000));
        }
        cl_mem buffer =
                created(status -> CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, Math.max(1, bytes), null, status));
        buffers.put(buffer, bytes);
        return buffer;
    }

    void free(cl_mem buffer) {
        buffers.remove(buffer);
        check(CL.clReleaseMemObject(buffer));
    }

    /** A new buffer with these bytes. */
    cl_mem copyOf(Pointer source, long bytes) {
        cl_mem buffer = allocate(bytes);
        write(buffer, source, bytes);
        return buffer;
    }

    void write(cl_mem buffer, Pointer source, long bytes) {
        if (bytes > 0) {
            check(CL.clEnqueueWriteBuffer(queue, buffer, true, 0, bytes, source, 0, null, null));
        }
    }

    /** Waits for all that has been launched. */
    double[] read(cl_mem buffer, int count) {
        double[] values = new double[count];
        check(CL.clEnqueueReadBuffer(
                queue, buffer, true, 0, (long) count * Double.BYTES, Pointer.to(values), 0, null, null));
        return values;
    }

    /** Queues a kernel for so many work groups, and returns at once. */
    void launch(cl_kernel kernel, int groups, Object... arguments) {
        for (int k = 0; k < arguments.length; k++) {
            check(
                    switch (arguments[k]) {
                        case Integer number ->
                            CL.clSetKernelArg(kernel, k, Sizeof.cl_int, Pointer.to(new int[] {number}));
                        case Double number ->
                            CL.clSetKernelArg(kernel, k, Sizeof.cl_double, Pointer.to(new double[] {number}));
                        case cl_mem buffer -> CL.clSetKernelArg(kernel, k, Sizeof.cl_mem, Pointer.to(buffer));
                        default ->
                            throw new IllegalArgumentException("a kernel cannot take a " + arguments[k].getClass());
                    });
        }
        long[] items = {(long) groups * group};
        check(CL.clEnqueueNDRangeKernel(queue, kernel, 1, null, items, new long[] {group}, 0, null, null));
    }

    @Override
    public void close() {
        CL.clFinish(queue);
        buffers.keySet().forEach(CL::clReleaseMemObject);
        buffers.clear();
        while (!releases.isEmpty()) {
            releases.pop().run();
        }
    }

    private <T> T owned(Function<int[], T> create, Consumer<T> release) {
        T object = created(create);
        releases.push(() -> release.accept(object));
        return object;
    }

    private static <T> T created(Function<int[], T> create) {
        int[] status = new int[1];
        T object = create.apply(status);
        check(status[0]);
        return object;
    }

    private static String read(String resource) {
        try (InputStream bytes = Objects.requireNonNull(Session.class.getResourceAsStream(resource))) {
            return new String(bytes.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
