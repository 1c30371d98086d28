package org.mateq.scalapack;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mateq.eigen.MpiJob;
import org.mateq.internal.ExcitationEngine;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Failures;

/**
 * This process's part in the MPI job: rank 0 gives orders, and the others follow them.
 *
 * <p>After a {@link SharedFailure} the ranks are still in step. After any other, the rest wait for this rank, so it must
 * not wait for them: it calls MPI no more, and mpirun ends the job when it exits.
 */
final class Job implements MpiJob, ExcitationEngine {
    private static final long STACK_BYTES = 64L << 20;

    /** MPI can be started once in a process, and must then be called from that thread alone. */
    private static final ExecutorService MPI = Executors.newSingleThreadExecutor(Thread.ofPlatform()
            .daemon()
            .name("mateq-mpi")
            .stackSize(STACK_BYTES)
            .factory());

    private static @Nullable Job joined;

    private final Grid world = Grid.ofAllRanks();
    private final AtomicBoolean started = new AtomicBoolean();

    /** Whether the other ranks await an order. */
    private boolean inStep;

    private Job() {}

    static synchronized Job joined() {
        if (joined == null) {
            joined = toTheEnd(Job::new);
        }
        return joined;
    }

    @Override
    public int ranks() {
        return world.ranks();
    }

    @Override
    public void run(Runnable program) {
        if (started.getAndSet(true)) {
            throw new IllegalStateException("a cluster runs one program, since MPI cannot be started again");
        }
        if (!world.isLeader()) {
            toTheEnd(this::follow);
            return;
        }
        toTheEnd(() -> inStep = true);
        try {
            program.run();
        } finally {
            toTheEnd(this::dismiss);
        }
    }

    @Override
    public Optional<Eigenpairs> bySvd(Matrix a, Matrix b, boolean vectors) {
        return lead(new Order(a.rows(), false, a.isComplex() || b.isComplex(), vectors), a, b);
    }

    @Override
    public Optional<Eigenpairs> bySkewForm(Matrix a, Matrix b, boolean vectors) {
        return lead(new Order(a.rows(), true, true, vectors), a, b);
    }

    /** An interrupted caller leaves, but the ranks finish the problem, so that they stay in step. */
    private Optional<Eigenpairs> lead(Order order, Matrix a, Matrix b) {
        Callable<Optional<Eigenpairs>> task = () -> {
            if (!inStep) {
                throw new IllegalStateException("a problem can be solved on a cluster only within its run method");
            }
            inStep = false;
            try {
                world.fromLeader(order.toMessage());
                Optional<Eigenpairs> found = carryOut(order, a, b);
                inStep = true;
                return found;
            } catch (SharedFailure failure) {
                inStep = true;
                throw failure.reason();
            }
        };
        try {
            return MPI.submit(task).get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the computation was interrupted");
        } catch (ExecutionException failure) {
            throw causeOf(failure);
        }
    }

    private Job follow() {
        Matrix none = Matrix.zeros(0, 0);
        for (Order order = nextOrder(); !order.equals(Order.STOP); order = nextOrder()) {
            try {
                carryOut(order, none, none);
            } catch (SharedFailure _) {
                // Rank 0 reports it.
            }
        }
        return leave();
    }

    private Order nextOrder() {
        return Order.of(world.fromLeader(Order.STOP.toMessage()));
    }

    private Job dismiss() {
        if (!inStep) {
            return this;
        }
        inStep = false;
        world.fromLeader(Order.STOP.toMessage());
        return leave();
    }

    private Job leave() {
        Routines.call("blacs_exit", 0);
        return this;
    }

    /** Only rank 0 has A and B, and only it gets the vectors. */
    private Optional<Eigenpairs> carryOut(Order order, Matrix a, Matrix b) {
        Optional<Grid> place = world.gridFor(order.n());
        if (place.isEmpty()) {
            return Optional.empty();
        }
        Grid grid = place.get();
        // A grid is not closed after a failure that is not shared, since closing it may wait for the other ranks.
        try {
            Memory.require(grid, order);
            Optional<Eigenpairs> found =
                    order.skew() ? SkewAlgorithm.solve(grid, order, a, b) : SvdAlgorithm.solve(grid, order, a, b);
            grid.close();
            return found;
        } catch (SharedFailure failure) {
            grid.close();
            throw failure;
        }
    }

    private static <T> T toTheEnd(Supplier<T> task) {
        try {
            return CompletableFuture.supplyAsync(task, MPI).join();
        } catch (CompletionException failure) {
            throw causeOf(failure);
        }
    }

    private static RuntimeException causeOf(Exception wrapper) {
        return Failures.unchecked(wrapper.getCause() == null ? wrapper : wrapper.getCause());
    }
}
