package org.mateq.linalg;

/** A matrix whose entries are stored, densely or sparsely. */
public sealed interface StoredMatrix extends Operator permits Matrix, SparseMatrix {

    /** Receives the entries of a matrix. */
    interface EntryVisitor {
        /** Called once for an entry; the imaginary part is 0 in a real matrix. */
        void visit(int row, int column, double real, double imaginary);
    }

    /** Whether imaginary parts are stored, even if they are all zero. */
    boolean isComplex();

    /** The Frobenius norm; not finite if an entry is not. */
    double norm();

    /** The conjugate transpose. */
    StoredMatrix adjoint();

    /** Visits the stored entries column by column, each from top to bottom. */
    void forEach(EntryVisitor visitor);

    /** The same matrix, stored densely. */
    Matrix toDense();

    /** The same matrix, stored sparsely. */
    SparseMatrix toSparse();
}
