package dev.codeloop.cli;

import dev.codeloop.evals.campaign.Evaluation;
import dev.codeloop.evals.input.Place;
import dev.codeloop.evals.suite.Filter;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command about a suite, or a part of one. Its project is the one around the suite's file. */
abstract class SuiteCommand extends AnsweringCommand {
    @Parameters(index = "0", paramLabel = "SUITE", description = "The suite's YAML file.")
    Path suite = Path.of("");

    @Option(names = "--scenario", paramLabel = "ID", split = ",", description = "Only these scenarios. Globs work.")
    List<String> scenarios = new ArrayList<>();

    @Option(names = "--profile", paramLabel = "NAME", split = ",", description = "Only these profiles. Globs work.")
    List<String> profiles = new ArrayList<>();

    @Option(names = "--tag", paramLabel = "TAG", split = ",", description = "Only scenarios with one of these tags.")
    List<String> tags = new ArrayList<>();

    @Option(
            names = "--repeat",
            paramLabel = "N",
            description = "Attempts for each scenario and profile, in place of the suite's.")
    @Nullable
    Integer repeat;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "Where attempts are kept. Default: artifacts/runs/evals of the project around the suite.")
    @Nullable
    Path store;

    @Override
    Path origin(Session session) {
        return Place.open(session.workingDirectory(), suite).folder();
    }

    Evaluation evaluation(Invocation call, Session session) {
        var here = session.workingDirectory();
        return Evaluation.open(
                Place.open(here, suite),
                call.project(),
                store == null ? null : here.resolve(store).normalize(),
                ProjectCommand.checked(new Filter(scenarios, profiles, tags, repeat), Filter.class));
    }
}
