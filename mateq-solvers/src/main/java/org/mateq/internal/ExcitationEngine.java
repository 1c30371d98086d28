package org.mateq.internal;

import java.util.Optional;
import org.mateq.linalg.Matrix;

/** What a cluster does for a Bethe-Salpeter problem. Either method gives nothing if the problem is not definite. */
public interface ExcitationEngine {

    /** The energies ascend. The vectors have no columns if they are unwanted. */
    @SuppressWarnings("ArrayRecordComponent")
    record Eigenpairs(double[] energies, Matrix x1, Matrix x2) {}

    /** For A and B both Hermitian. */
    Optional<Eigenpairs> bySvd(Matrix a, Matrix b, boolean vectors);

    /** For A Hermitian and B symmetric. */
    Optional<Eigenpairs> bySkewForm(Matrix a, Matrix b, boolean vectors);
}
