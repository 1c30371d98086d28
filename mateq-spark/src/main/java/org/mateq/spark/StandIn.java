package org.mateq.spark;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Progress;
import org.mateq.Report;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Compressed;

/** What travels in the place of a value that is not serializable. Matrices arrive bit for bit. */
@SuppressWarnings("ArrayRecordComponent") // the arrays are shared so as not to be copied
sealed interface StandIn extends Serializable {
    Object original();

    /** The stand-in, or the value itself if it needs none. */
    static Object of(Object value) {
        return switch (value) {
            case Matrix matrix ->
                matrix.isIdentity() && !matrix.isComplex() ? new Identity(matrix.rows()) : Dense.of(matrix);
            case SparseMatrix matrix -> Sparse.of(Storage.view(matrix));
            case Options options ->
                new Limits(
                        options.tolerance().orElse(0), options.maxIterations().orElse(0));
            case NotConvergedException failure ->
                new Stopped(
                        String.valueOf(failure.getMessage()),
                        failure.lastIterate().orElse(null),
                        Account.of(failure.report()));
            default -> value;
        };
    }

    record Identity(int order) implements StandIn {
        @Override
        public Object original() {
            return Matrix.identity(order);
        }
    }

    record Dense(double[] data, int rows, int columns, boolean complex) implements StandIn {
        static Dense of(Matrix matrix) {
            return new Dense(Storage.view(matrix).data(), matrix.rows(), matrix.columns(), matrix.isComplex());
        }

        @Override
        public Object original() {
            return Storage.adopt(Block.of(data, rows, columns, complex));
        }
    }

    record Sparse(int rows, int columns, int[] starts, int[] indices, double[] values, boolean complex)
            implements StandIn {
        static Sparse of(Compressed stored) {
            return new Sparse(
                    stored.rows(),
                    stored.columns(),
                    stored.starts(),
                    stored.indices(),
                    stored.values(),
                    stored.complex());
        }

        @Override
        public Object original() {
            return Storage.adopt(new Compressed(rows, columns, starts, indices, values, complex));
        }
    }

    /** Options, with 0 for what is not set. */
    record Limits(double tolerance, int maxIterations) implements StandIn {
        @Override
        public Object original() {
            Options options =
                    tolerance == 0 ? Options.defaults() : Options.defaults().withTolerance(tolerance);
            return maxIterations == 0 ? options : options.withMaxIterations(maxIterations);
        }
    }

    /** The exception is serializable, but would leave its iterate and report behind. */
    record Stopped(String message, @Nullable Matrix lastIterate, Account report) implements StandIn {
        @Override
        public Object original() {
            return new NotConvergedException(message, lastIterate, report);
        }
    }

    record Account(String method, double residual, List<Progress> history, List<String> warnings)
            implements Report, Serializable {
        static Account of(Report report) {
            List<Progress> steps = report.history().stream().map(Step::of).toList();
            return new Account(report.method(), report.residual(), steps, List.copyOf(report.warnings()));
        }
    }

    record Step(String stage, int iteration, double error, int total) implements Progress, Serializable {
        static Progress of(Progress step) {
            return new Step(step.stage(), step.iteration(), step.error(), step.total());
        }
    }
}
