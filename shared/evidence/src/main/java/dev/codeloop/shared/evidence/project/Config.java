package dev.codeloop.shared.evidence.project;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** {@code .codeloop/config.json}, in which everything is optional. */
public record Config(
        @Doc("The one stack to use; auto (the default) for all that are found; none for only the runners.") @Nullable
        String projectType,

        @Doc("Commands and settings that override detection.") @Nullable
        Runners runners,

        @Doc("Corrections to the search for builds below the root.") @Nullable
        UnitSettings units,

        @Doc("Globs of files that the checks themselves rewrite, which may change during a run.") @Nullable
        List<String> outputs,

        @Doc("Which source lines the tests run.") @Nullable CoverageSettings coverage,
        @Doc("How to start the web app.") UiSettings.@Nullable App app,
        @Doc("Desktop, Android and iOS apps.") @Nullable List<NativeApp> apps,
        @Doc("The screens that verify captures.") UiSettings.@Nullable Screenshots screenshots,

        @Doc("How screens are compared with their baselines.")
        UiSettings.@Nullable VisualReview visualReview,

        @Doc("How screens are compared with designs.") UiSettings.@Nullable DesignCompare designCompare,

        @Doc("Which flows a run keeps a video of: failed (the default, for web apps), all or none.")
        UiSettings.@Nullable Video flowVideo,

        @Doc("Limits past which old runs are removed after each run. Default: none.") @Nullable
        RetentionSettings retention,

        @Doc("The gate's policy.") @Nullable GateSettings gateCheck) {

    public static final String PATH = ".codeloop/config.json";
    public static final String PLUGINS_PATH = ".codeloop/plugins.json";
    public static final Config DEFAULTS =
            new Config(null, null, null, null, null, null, null, null, null, null, null, null, null);

    /** The {@code coverage} section. */
    public record CoverageSettings(
            @Doc("Measure in every run, and not only where the gate sets a bar.")
            boolean collect,

            @Doc("Globs of source files whose changed lines need no test.") @Nullable
            List<String> exclude) {}

    /** The {@code retention} section. */
    public record RetentionSettings(
            @Range(min = 1, max = 1_000_000) @Nullable Integer keepRuns,
            @Range(min = 1, max = 100_000) @Nullable Integer maxAgeDays) {}

    /** The {@code units} section. */
    public record UnitSettings(
            @Doc("Folders to verify although the search passes them over.") @Nullable
            List<String> include,

            @Doc("Globs of folders not to search.") @Nullable
            List<String> exclude) {
        public static final UnitSettings DEFAULTS = new UnitSettings(null, null);
    }

    /** One runner for each kind of step. */
    public record Runners(
            @Nullable Runner build,
            @Nullable Runner lint,
            @Nullable Runner test) {}

    /** Without a command, the other settings apply to the detected steps. */
    public record Runner(
            @Doc("A command line for the platform's shell, run at the project's root.") @Nullable
            String command,

            @Doc("The step's time limit; 30 minutes by default.") @Range(min = 1, max = 86_400_000) @Nullable
            Long timeoutMs,

            @Doc("A path or glob of the reports that the command writes.") @Nullable
            String resultFile,

            @Doc("auto (the default), a report format, or exit_code to accept the exit code as proof.") @Nullable
            String parseOutput,

            @Doc("false leaves this kind of step out.") @Nullable
            Boolean enabled,

            @Doc("For tests: how often a step with failed tests is run again.") @Range(min = 0, max = 10) @Nullable
            Integer retries,

            @Doc("false for a step with inputs outside the project, such as a database, so that it always runs.")
            @Nullable
            Boolean reuse) {
        public static final Runner UNSET = new Runner(null, null, null, null, null, null, null);
    }

    /** The {@code gate_check} section. */
    public record GateSettings(
            @Doc("standard by default.") @Nullable Preset preset,

            @Doc("The lowest passing score, in place of the preset's. Up to 1 it is a share.")
            @Range(min = 0, max = 100)
            @Nullable
            Double minConfidence,

            @Doc("Whether a run of imported reports can pass.")
            boolean allowImported,

            @Doc("The percentage of changed source lines that tests must run; 80 under strict. Up to 1 it is a share.")
            @Range(min = 0, max = 100)
            @Nullable
            Double minChangedLineCoverage,

            @Doc("The path of a Markdown checklist whose items must be proved.") @Nullable
            String acceptance,

            @Doc("Bounds, by the metric's name.") @Nullable Map<String, MetricBound> metrics,

            @Doc("Accepted integrity findings. Only those of the base's configuration count.") @Nullable
            List<Waiver> waivers) {
        public static final GateSettings DEFAULTS = new GateSettings(null, null, false, null, null, null, null);

        /** Converts a setting to a percentage. A value up to 1 is a fraction, so 0.8 and 80 mean the same. */
        public static double percent(double value) {
            return value <= 1 ? Math.round(value * 10_000) / 100.0 : value;
        }
    }

    /** A person's acceptance of one integrity finding. */
    public record Waiver(
            @Doc("The finding's id, as gate-check shows it.")
            String id,

            @Doc("Why it is right.") String reason) {}

    /** @param source the file's name, for messages */
    static Config parse(String text, String source) {
        return JsonInput.read(text, Config.class, source, Problem.Code.BAD_CONFIG);
    }

    /**
     * Parses the valid settings and drops the others, so that one wrong key in the base's file does not void the rest.
     * Returns the defaults if there is no text, and empty if the text is not a JSON object.
     */
    public static Optional<Config> validPartOf(Optional<String> text) {
        if (text.isEmpty()) return Optional.of(DEFAULTS);
        if (!(Json.treeOrMissing(text.get()) instanceof ObjectNode all)) return Optional.empty();
        return parseIfValid(all).or(() -> {
            var kept = all.objectNode();
            copyValid(all, kept, kept);
            return parseIfValid(kept);
        });
    }

    /** Copies each setting from {@code from} to {@code into}, unless it makes {@code whole} invalid. */
    private static void copyValid(ObjectNode from, ObjectNode into, ObjectNode whole) {
        for (var setting : from.properties()) {
            into.set(setting.getKey(), setting.getValue());
            if (parseIfValid(whole).isPresent()) continue;
            if (setting.getValue() instanceof ObjectNode group)
                copyValid(group, into.putObject(setting.getKey()), whole);
            if (parseIfValid(whole).isEmpty()) into.remove(setting.getKey());
        }
    }

    private static Optional<Config> parseIfValid(ObjectNode json) {
        try {
            return Optional.of(parse(Json.compact(json), PATH));
        } catch (Problem broken) {
            return Optional.empty();
        }
    }

    public boolean hasWebApp() {
        return app != null || screenshots != null;
    }

    public int testRetries() {
        return Optional.ofNullable(runners)
                .map(Runners::test)
                .map(Runner::retries)
                .orElse(0);
    }
}
