package org.mateq.opencl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jocl.CL;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.mateq.BadInputException;
import org.mateq.differential.ComputeDevice;

/** Finds a device among those of all OpenCL drivers on this machine. */
public final class OpenCl implements ComputeDevice.Provider {

    /** A provider, which loads no driver until it is used. */
    public OpenCl() {}

    @Override
    public ComputeDevice find(String text) {
        return choose(Signals.keptDuring(OpenCl::devices), text);
    }

    static OpenClDevice choose(List<OpenClDevice> devices, String text) {
        if (devices.isEmpty()) {
            throw new BadInputException("there is no OpenCL device; install the driver of your GPU, or the Debian"
                    + " package pocl-opencl-icd to use the CPU");
        }
        List<OpenClDevice> named = devices.stream()
                .filter(device -> device.description().toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT)))
                .toList();
        if (named.isEmpty()) {
            throw new BadInputException("no OpenCL device has " + text + " in its name; there is " + listed(devices));
        }
        return named.stream()
                .filter(OpenClDevice::hasDoubles)
                .min(Comparator.comparing(OpenClDevice::kind))
                .orElseThrow(() -> new BadInputException(
                        "the solver needs double precision, which is missing from " + listed(named)));
    }

    private static String listed(List<OpenClDevice> devices) {
        return devices.stream().map(OpenClDevice::description).collect(Collectors.joining(" and "));
    }

    private static List<OpenClDevice> devices() {
        List<OpenClDevice> devices = new ArrayList<>();
        for (cl_platform_id platform : platforms()) {
            int[] count = new int[1];
            if (CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count) == CL.CL_SUCCESS) {
                cl_device_id[] found = new cl_device_id[count[0]];
                Session.check(CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, found.length, found, null));
                for (cl_device_id device : found) {
                    devices.add(OpenClDevice.of(platform, device));
                }
            }
        }
        return devices;
    }

    private static cl_platform_id[] platforms() {
        // Otherwise JOCL loads whatever has its library's name in the temporary folder.
        System.getProperties().putIfAbsent("uniqueLibraryNames", "true");
        int[] count = new int[1];
        try {
            if (CL.clGetPlatformIDs(0, null, count) != CL.CL_SUCCESS || count[0] == 0) {
                return new cl_platform_id[0];
            }
        } catch (LinkageError missing) {
            BadInputException refusal = new BadInputException(
                    "cannot load OpenCL; install the Debian package ocl-icd-libopencl1, and a driver");
            refusal.initCause(missing);
            throw refusal;
        }
        cl_platform_id[] platforms = new cl_platform_id[count[0]];
        Session.check(CL.clGetPlatformIDs(platforms.length, platforms, null));
        return platforms;
    }
}
