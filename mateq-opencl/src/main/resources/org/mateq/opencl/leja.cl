// The Leja recurrence. A block is stored row by row, as `quads` groups of four columns, and a work item has one group of
// one row. So neighbouring items read neighbouring memory, and share the entries of S.
#pragma OPENCL EXTENSION cl_khr_fp64 : enable

// W = Y, and Y = coefficient W.
kernel void begin(int count, double coefficient, global double4 *term, global double4 *sum) {
    int at = get_global_id(0);
    if (at < count) {
        term[at] = sum[at];
        sum[at] *= coefficient;
    }
}

// next = (S - node) W, and Y += coefficient next.
kernel void advance(int count, int quads, double node, double coefficient,
                    global const int *restrict starts, global const int *restrict columns,
                    global const double *restrict values, global const double4 *restrict term,
                    global double4 *restrict next, global double4 *restrict sum) {
    int at = get_global_id(0);
    if (at < count) {
        int row = at / quads;
        int quad = at - row * quads;
        double4 w = -node * term[at];
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            w += values[k] * term[columns[k] * quads + quad];
        }
        next[at] = w;
        sum[at] += coefficient * w;
    }
}

// Each work group adds up the squares in its own stretch of W times scale, in a fixed order.
kernel void squares(int count, int stretch, double scale, global const double4 *term, global double *totals) {
    local double parts[GROUP];
    int first = get_group_id(0) * stretch;
    int length = min(stretch, count - first);
    double4 part = 0;
    for (int k = get_local_id(0); k < length; k += GROUP) {
        double4 w = scale * term[first + k];
        part += w * w;
    }
    parts[get_local_id(0)] = part.x + part.y + part.z + part.w;
    barrier(CLK_LOCAL_MEM_FENCE);
    if (get_local_id(0) == 0) {
        double total = 0;
        for (int k = 0; k < GROUP; k++) {
            total += parts[k];
        }
        totals[get_group_id(0)] = total;
    }
}
