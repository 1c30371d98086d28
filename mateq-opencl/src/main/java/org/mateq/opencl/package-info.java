/** The exponential of differential Riccati and Lyapunov equations on an OpenCL device. */
@NullMarked
package org.mateq.opencl;

import org.jspecify.annotations.NullMarked;
