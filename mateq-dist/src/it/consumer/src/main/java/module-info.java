module example {
    requires org.mateq.io;
    requires org.mateq.models;
    requires org.mateq.solvers;
}
