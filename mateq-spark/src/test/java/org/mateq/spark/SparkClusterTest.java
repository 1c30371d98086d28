package org.mateq.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.ClusterException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Progress;
import org.mateq.green.Device;
import org.mateq.green.GreenMethod;
import org.mateq.green.Lead;
import org.mateq.green.Spectrum;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftedSolver;
import org.mateq.models.Model;
import org.mateq.reduction.FrequencyResponse;
import org.mateq.reduction.StateSpace;

/** A program with its own context, on two executor processes, and with the serializer that knows least about Java. */
@Timeout(240)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SparkClusterTest {
    private static final Options DEFAULTS = Options.defaults();
    private static JavaSparkContext spark;
    private static Cluster cluster;

    @BeforeAll
    static void start() throws IOException {
        Installation.makeSparkHome();
        spark = new JavaSparkContext(new SparkConf()
                .setMaster(Installation.CLUSTER)
                .setAppName("test")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.log.level", "OFF")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.scheduler.minRegisteredResourcesRatio", "1")
                .set("spark.executor.extraJavaOptions", Installation.QUICK)
                .set("spark.executor.extraClassPath", classPath()));
        cluster = SparkCluster.of(spark.sc());
    }

    private static String classPath() {
        return Installation.APP + ":" + Installation.MODULE + ":"
                + Path.of("target", "test-classes").toAbsolutePath();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static double[] grid(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> from + (to - from) * k / (count - 1))
                .toArray();
    }

    private static Lead lead(String model, int size) {
        var wire = Model.named(model).orElseThrow().build(size);
        return Lead.of(wire.get("H00"), wire.get("H01"));
    }

    private static void assertAgree(Spectrum actual, Spectrum local) {
        assertThat(actual.transmission()).containsExactly(local.transmission(), within(1e-12));
        assertThat(actual.densityOfStates()).containsExactly(local.densityOfStates(), within(1e-12));
        assertThat(actual.channels()).containsExactly(local.channels());
        assertThat(actual.report().warnings()).isEqualTo(local.report().warnings());
        assertThat(actual.report().method()).isEqualTo(local.report().method());
    }

    /** Tells which process ran a piece, and after which preparation. */
    private record Witness() implements Cluster.Job<Map.Entry<Long, UUID>> {
        @Override
        public IntFunction<Map.Entry<Long, UUID>> prepare() {
            var mark = new AbstractMap.SimpleEntry<>(ProcessHandle.current().pid(), UUID.randomUUID());
            return _ -> mark;
        }
    }

    private static Map<Long, Set<UUID>> preparations() {
        Map<Long, Set<UUID>> seen = new HashMap<>();
        List<Integer> numbers = new ArrayList<>();
        cluster.run(new Witness(), 101, (mark, k) -> {
            seen.computeIfAbsent(mark.getKey(), _ -> new HashSet<>()).add(mark.getValue());
            numbers.add(k);
        });
        assertThat(numbers)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 101).boxed().toList());
        return seen;
    }

    @Test
    void eachExecutorProcessPreparesTheJobOnce() {
        assertThat(preparations())
                .hasSize(2)
                .doesNotContainKey(ProcessHandle.current().pid())
                .allSatisfy((_, marks) -> assertThat(marks).hasSize(1));
    }

    /** One site at the energy e in a chain transmits (4 - E^2) / (4 - E^2 + e^2). */
    @Test
    void anImpurityHasItsClosedForm() {
        double[] energies = grid(-1.9, 1.9, 7);
        Device site = Device.of(Lead.of(Matrix.zeros(1, 1), Matrix.identity(1)), Matrix.diagonal(0.5));
        double[] transmission =
                site.sweep(energies, GreenMethod.AUTO, DEFAULTS, cluster).transmission();
        for (int k = 0; k < energies.length; k++) {
            double band = 4 - energies[k] * energies[k];
            assertThat(transmission[k]).isCloseTo(band / (band + 0.25), within(1e-13));
        }
    }

    @Test
    void everyPartOfADeviceArrives() {
        Matrix hop = Matrix.of(new double[][] {{1, 0.3}, {0, 0.8}}).times(new Complex(0.6, 0.8));
        Lead left = Lead.of(Matrix.diagonal(0.1, -0.2), hop.adjoint())
                .withOverlap(Matrix.diagonal(1, 1.1), SparseMatrix.identity(2).times(0.1))
                .withBroadening(1e-6);
        Device device = Device.of(left, Matrix.diagonal(0.3, 0.4))
                .withOverlap(Matrix.diagonal(1.2, 0.9))
                .withRightLead(Lead.of(Matrix.zeros(2, 2), hop.toSparse()))
                .withCouplings(hop, hop.transposed());
        double[] energies = grid(-2, 2, 9);
        Options options = DEFAULTS.withTolerance(1e-9);
        assertAgree(
                device.sweep(energies, GreenMethod.QZ, options, cluster),
                device.sweep(energies, GreenMethod.QZ, options));
    }

    @Test
    void anEnergyThatFailsSparesTheOthers() {
        Lead flat = Lead.of(Matrix.zeros(2, 2), Matrix.diagonal(1, 0));
        Spectrum spectrum = flat.sweep(new double[] {-1, 0, 1}, GreenMethod.AUTO, DEFAULTS, cluster);
        assertThat(spectrum.transmission()[1]).isNaN();
        assertThat(spectrum.transmission()[2]).isCloseTo(1, within(1e-13));
        assertThat(spectrum.report().warnings())
                .isNotEmpty()
                .isEqualTo(flat.sweep(-1, 0, 1).report().warnings());
    }

    @Test
    void aResponseIsTheLocalOne() {
        var plant = Model.named("convection2d").orElseThrow().build(8);
        Matrix b = plant.get("B").toDense();
        Matrix c = plant.get("C").toDense();
        StateSpace system = StateSpace.of(plant.get("A"), b, c)
                .withMass(SparseMatrix.identity(b.rows()).times(2))
                .withUpdate(b, b.times(-0.1))
                .withFeedthrough(c.times(b));
        LowRankSettings gmres =
                LowRankSettings.defaults().withSolver(ShiftedSolver.GMRES).withSolverTolerance(1e-10);
        Matrix gradient = Matrix.generate(b.rows(), 1, (i, _) -> i % 3);
        double[] frequencies = grid(0, 300, 5);
        for (StateSpace each : List.of(system, system.withSettings(gmres), system.withConstraint(gradient))) {
            FrequencyResponse local = each.frequencyResponse(frequencies);
            FrequencyResponse shared = each.frequencyResponse(frequencies, DEFAULTS, cluster);
            for (int k = 0; k < frequencies.length; k++) {
                Matrix expected = local.values().get(k);
                assertThat(shared.values().get(k).minus(expected).norm()).isLessThan(1e-13 * expected.norm());
            }
        }
    }

    @Test
    void failuresArriveAsThemselves() {
        Lead chain = Lead.of(Matrix.zeros(1, 1), Matrix.identity(1));
        double[] centre = {0.5};
        assertThatThrownBy(() -> chain.sweep(centre, GreenMethod.DOUBLING, DEFAULTS, cluster))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("positive eta");
        Options tooStrict = DEFAULTS.withTolerance(1e-300).withMaxIterations(2);
        assertThatThrownBy(() -> lead("impurity", 4)
                        .withBroadening(1e-8)
                        .sweep(centre, GreenMethod.DOUBLING, tooStrict, cluster))
                .isInstanceOfSatisfying(
                        NotConvergedException.class,
                        stopped -> assertThat(stopped.report().method()).isNotEmpty());
        StateSpace integrator = StateSpace.of(Matrix.zeros(1, 1), Matrix.identity(1), Matrix.identity(1));
        assertThatThrownBy(() -> integrator.frequencyResponse(new double[] {1, 0, 2}, DEFAULTS, cluster))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("pole at the frequency 0");
        Cluster.Job<Integer> broken = () -> _ -> {
            throw new IllegalStateException("broken");
        };
        assertThatThrownBy(() -> cluster.run(broken, 1, (_, _) -> {}))
                .isInstanceOfSatisfying(
                        ClusterException.class,
                        failure -> assertThat(failure.getMessage())
                                .contains("broken")
                                .hasLineCount(1));
    }

    @Test
    void anInterruptionEndsTheSweep() {
        Options interrupting = DEFAULTS.withListener(_ -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> lead("impurity", 4).sweep(grid(-3, 3, 500), GreenMethod.AUTO, interrupting, cluster))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void anExecutorKilledInMidSweepLosesNothing() throws InterruptedException {
        Set<Long> executors = preparations().keySet();
        ProcessHandle victim = ProcessHandle.current()
                .children()
                .filter(child -> executors.contains(child.pid()))
                .findFirst()
                .orElseThrow();
        CountDownLatch lostTask = new CountDownLatch(1);
        spark.sc().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd end) {
                if (end.reason() instanceof ExecutorLostFailure) {
                    lostTask.countDown();
                }
            }
        });
        Lead lead = lead("impurity", 12);
        double[] energies = grid(-3.9, 3.9, 1001);
        Options killing = DEFAULTS.withListener(progress -> {
            if (progress.iteration() == 200) {
                victim.destroyForcibly();
            }
        });

        Spectrum spectrum = lead.sweep(energies, GreenMethod.AUTO, killing, cluster);
        assertThat(victim.isAlive()).isFalse();
        assertThat(lostTask.await(30, TimeUnit.SECONDS))
                .as("a task died with it")
                .isTrue();
        assertAgree(spectrum, lead.sweep(energies));
        assertThat(spectrum.report().history())
                .map(Progress::iteration)
                .hasSize(energies.length)
                .isSorted();
    }
}
