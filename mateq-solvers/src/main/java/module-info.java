import org.jspecify.annotations.NullMarked;

/** Matrix equations, one package a family. */
@NullMarked
module org.mateq.solvers {
    requires transitive org.mateq.linalg;

    exports org.mateq;
    exports org.mateq.boundary;
    exports org.mateq.conformal;
    exports org.mateq.differential;
    exports org.mateq.eigen;
    exports org.mateq.feedback;
    exports org.mateq.flow;
    exports org.mateq.green;
    exports org.mateq.lowrank;
    exports org.mateq.lyapunov;
    exports org.mateq.parametric;
    exports org.mateq.reduction;
    exports org.mateq.riccati;
    exports org.mateq.stochastic;
    exports org.mateq.switched;
    exports org.mateq.system;
    exports org.mateq.transport;
}
