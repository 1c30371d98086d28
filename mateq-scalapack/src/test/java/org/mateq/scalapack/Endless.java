package org.mateq.scalapack;

import org.mateq.eigen.BetheSalpeter;
import org.mateq.eigen.MpiJob;
import org.mateq.models.Model;

/** A program for mpirun, which prints the process number of rank 0 after one solve, and solves on until it is ended. */
final class Endless {
    private Endless() {}

    public static void main(String[] arguments) {
        MpiJob cluster = new Scalapack().find();
        cluster.run(() -> {
            var model = Model.named("excitons").orElseThrow().build(200);
            BetheSalpeter problem =
                    BetheSalpeter.of(model.get("A"), model.get("B")).withMpiJob(cluster);
            problem.solve();
            System.out.println(ProcessHandle.current().pid());
            while (true) {
                problem.solve();
            }
        });
    }
}
