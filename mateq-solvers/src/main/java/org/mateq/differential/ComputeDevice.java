package org.mateq.differential;

/**
 * A GPU or other processor with a memory of its own, on which {@link Dre} and {@link Dle} can apply the exponential. The
 * module {@code mateq-opencl} provides it; it is not for programs to implement. It holds nothing between solves.
 */
public interface ComputeDevice {
    /** Its name, kind and driver. */
    String description();

    /** Finds a device that has double precision, or throws a {@link org.mateq.BadInputException} that says why not. */
    interface Provider {
        /** A GPU if there is one, and otherwise any device. */
        default ComputeDevice find() {
            return find("");
        }

        /** The same, among the devices whose description contains this text, in either letter case. */
        ComputeDevice find(String text);
    }
}
