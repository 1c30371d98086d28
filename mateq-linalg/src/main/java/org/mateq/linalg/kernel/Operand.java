package org.mateq.linalg.kernel;

/** A block or its conjugate transpose, as a factor of a product. */
public record Operand(Block block, boolean adjoint) {

    public int rows() {
        return adjoint ? block.columns() : block.rows();
    }

    public int columns() {
        return adjoint ? block.rows() : block.columns();
    }

    public Operand window(int rowFrom, int rowTo, int columnFrom, int columnTo) {
        return adjoint
                ? block.window(columnFrom, columnTo, rowFrom, rowTo).adjoint()
                : block.window(rowFrom, rowTo, columnFrom, columnTo).plain();
    }

    public Operand complexIf(boolean wanted) {
        return new Operand(block.complexIf(wanted), adjoint);
    }
}
