package org.mateq.cli.catalog;

import java.util.List;
import org.mateq.cli.control.CareCommand;
import org.mateq.cli.control.DareCommand;
import org.mateq.cli.control.DleCommand;
import org.mateq.cli.control.DlyapCommand;
import org.mateq.cli.control.DreCommand;
import org.mateq.cli.control.FeedbackCommand;
import org.mateq.cli.control.LyapCommand;
import org.mateq.cli.control.ReduceCommand;
import org.mateq.cli.control.ReduceSwitchedCommand;
import org.mateq.cli.control.ResponseCommand;
import org.mateq.cli.control.SparseFeedbackCommand;
import org.mateq.cli.control.SparseLyapCommand;
import org.mateq.cli.control.SylvesterCommand;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.pde.BoundaryControlCommand;
import org.mateq.cli.pde.FlattenCommand;
import org.mateq.cli.pde.FlowCommand;
import org.mateq.cli.pde.GalerkinCommand;
import org.mateq.cli.pde.SweepCommand;
import org.mateq.cli.physics.BseCommand;
import org.mateq.cli.physics.GreenCommand;
import org.mateq.cli.physics.HFunctionCommand;
import org.mateq.cli.physics.HamiltonianEigCommand;
import org.mateq.cli.physics.NareCommand;
import org.mateq.cli.physics.SvdLikeCommand;
import org.mateq.cli.physics.TransportCommand;
import org.mateq.cli.stochastic.HinfCommand;
import org.mateq.cli.stochastic.QbGramianCommand;
import org.mateq.cli.stochastic.ScareCommand;
import org.mateq.cli.stochastic.SdareCommand;

/** The commands that solve, in the order of the help. */
public final class Solvers {
    public static final List<Class<? extends SolverCommand>> COMMANDS = List.of(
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
