package example;

import java.io.IOException;
import java.nio.file.Path;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;
import org.mateq.models.Model;
import org.mateq.riccati.Care;

final class Regulator {
    private Regulator() {}

    /** The LQR gain of the double integrator, by way of a file. */
    static Matrix gain(Path file) throws IOException {
        MatrixFile.write(file, Model.named("integrators").orElseThrow().build(2));
        MatrixFile plant = MatrixFile.open(file);
        return Care.of(plant.read("A"), plant.read("B"), Matrix.identity(2), Matrix.identity(1))
                .solve()
                .gain();
    }
}
