package org.mateq.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.mateq.differential.ComputeDevice;
import org.mateq.internal.LejaEngine;
import org.mateq.linalg.SparseMatrix;

/** A device as its driver describes it. */
record OpenClDevice(cl_device_id id, String description, Kind kind, boolean hasDoubles, Limits limits)
        implements ComputeDevice, LejaEngine {
    private static final int LONGEST_NAME = 1024;

    /** In the order of preference. */
    enum Kind {
        GPU,
        ACCELERATOR,
        CPU
    }

    /** The bytes of all buffers and of one, and the work items of a group. */
    record Limits(long memory, long buffer, long group) {}

    static OpenClDevice of(cl_platform_id platform, cl_device_id id) {
        byte[] name = new byte[LONGEST_NAME];
        byte[] driver = new byte[LONGEST_NAME];
        Session.check(CL.clGetDeviceInfo(id, CL.CL_DEVICE_NAME, name.length, Pointer.to(name), null));
        Session.check(CL.clGetPlatformInfo(platform, CL.CL_PLATFORM_NAME, driver.length, Pointer.to(driver), null));
        long type = number(id, CL.CL_DEVICE_TYPE);
        Kind kind = (type & CL.CL_DEVICE_TYPE_CPU) != 0
                ? Kind.CPU
                : (type & CL.CL_DEVICE_TYPE_GPU) != 0 ? Kind.GPU : Kind.ACCELERATOR;
        return new OpenClDevice(
                id,
                text(name) + " (" + kind + ", " + text(driver) + ")",
                kind,
                number(id, CL.CL_DEVICE_DOUBLE_FP_CONFIG) != 0,
                new Limits(
                        number(id, CL.CL_DEVICE_GLOBAL_MEM_SIZE),
                        number(id, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                        number(id, CL.CL_DEVICE_MAX_WORK_GROUP_SIZE)));
    }

    /** 0 if the driver does not know the property, as an old one without double precision may not. */
    private static long number(cl_device_id id, int property) {
        long[] value = new long[1];
        int status = CL.clGetDeviceInfo(id, property, Sizeof.cl_long, Pointer.to(value), null);
        return status == CL.CL_SUCCESS ? value[0] : 0;
    }

    private static String text(byte[] padded) {
        return new String(padded, UTF_8).trim();
    }

    @Override
    public Loop open(SparseMatrix transpose) {
        Session session = new Session(this);
        try {
            return Signals.keptDuring(() -> new ResidentLoop(session, transpose));
        } catch (RuntimeException | Error failure) {
            session.close();
            throw failure;
        }
    }
}
