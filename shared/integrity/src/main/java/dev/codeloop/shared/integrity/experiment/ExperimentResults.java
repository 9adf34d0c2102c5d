package dev.codeloop.shared.integrity.experiment;

import java.util.HashMap;
import java.util.Map;

/** The results of the experiments so far. Immutable. */
public final class ExperimentResults {
    public static final ExperimentResults NONE = new ExperimentResults(Map.of());

    /** Stops the reader at a result that is not there, so that it can never be taken for a pass. */
    public static final class Missing extends RuntimeException {
        private final transient Experiment<?> experiment;

        private Missing(Experiment<?> experiment) {
            super(experiment.getClass().getSimpleName() + " has not been run", null, false, false);
            this.experiment = experiment;
        }

        public Experiment<?> experiment() {
            return experiment;
        }
    }

    private final Map<Experiment<?>, Object> results;

    private ExperimentResults(Map<Experiment<?>, Object> results) {
        this.results = results;
    }

    public <R> ExperimentResults with(Experiment<R> experiment, R result) {
        var all = new HashMap<>(results);
        all.put(experiment, result);
        return new ExperimentResults(all);
    }

    /** @throws Missing if it has not been run */
    @SuppressWarnings("unchecked")
    public // Only with() adds a result, and it has the experiment's type.
    <R> R of(Experiment<R> experiment) {
        var result = results.get(experiment);
        if (result == null) throw new Missing(experiment);
        return (R) result;
    }
}
