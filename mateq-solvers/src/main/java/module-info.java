import org.jspecify.annotations.NullMarked;

/** Matrix equations, one package a family. */
@NullMarked
module org.mateq.solvers {
    requires transitive org.mateq.linalg;

    exports org.mateq;
    exports org.mateq.lyapunov;
    exports org.mateq.riccati;
}
