package org.mateq.green;

/** The validated data of a {@link Lead}. Swept alone, it is a perfect wire. */
record Wire(Periodic chain, double eta) implements EnergyJob.Subject {

    LeadSolver solver(GreenMethod method) {
        return new LeadSolver(chain, eta, method);
    }

    @Override
    public EnergyJob.Task prepare(GreenMethod method) {
        LeadSolver solver = solver(method);
        return (energy, options) -> {
            LeadSolution solution = solver.at(energy, options);
            return Sweep.Point.of(solution, solution, solution.transmission());
        };
    }
}
