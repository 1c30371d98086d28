import org.jspecify.annotations.NullMarked;

/** Dense and sparse matrices. The kernels and decompositions under them serve the solvers and models alone. */
@NullMarked
module org.mateq.linalg {
    requires static transitive org.jspecify;

    exports org.mateq.linalg;
    exports org.mateq.linalg.dense to
            org.mateq.models,
            org.mateq.solvers;
    exports org.mateq.linalg.krylov to
            org.mateq.solvers;
    exports org.mateq.linalg.sparse to
            org.mateq.models,
            org.mateq.solvers;
    exports org.mateq.linalg.kernel to
            org.mateq.solvers;
}
