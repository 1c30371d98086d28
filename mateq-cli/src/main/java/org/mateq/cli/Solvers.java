package org.mateq.cli;

import java.util.List;

/** The commands that solve, in the order of the help. */
final class Solvers {
    static final List<Class<? extends SolverCommand>> COMMANDS = List.of(
            LyapCommand.class,
            DlyapCommand.class,
            SylvesterCommand.class,
            CareCommand.class,
            DareCommand.class,
            ScareCommand.class,
            SdareCommand.class,
            HinfCommand.class,
            QbGramianCommand.class,
            DreCommand.class,
            DleCommand.class,
            FeedbackCommand.class,
            SparseFeedbackCommand.class,
            SparseLyapCommand.class,
            ReduceCommand.class,
            ReduceSwitchedCommand.class,
            ResponseCommand.class,
            NareCommand.class,
            TransportCommand.class,
            HFunctionCommand.class,
            GreenCommand.class,
            BseCommand.class,
            SvdLikeCommand.class,
            HamiltonianEigCommand.class,
            FlattenCommand.class,
            BoundaryControlCommand.class,
            FlowCommand.class,
            GalerkinCommand.class,
            SweepCommand.class);

    private Solvers() {}
}
