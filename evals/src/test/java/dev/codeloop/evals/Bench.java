package dev.codeloop.evals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.evals.campaign.Campaign;
import dev.codeloop.evals.campaign.CampaignResult;
import dev.codeloop.evals.campaign.Evaluation;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.score.Scored;
import dev.codeloop.evals.suite.Filter;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.List;

/** A folder with a suite in it, and the calls that the commands make. */
public record Bench(TestProject files) {
    public static final Campaign.Options USUAL = new Campaign.Options(false, false, false, null, 2, null);

    /** Its fixture {@code project} has one test, which passes once {@code total.txt} says 3. */
    public static Bench in(Path directory) {
        RepairableProject.in(directory, "");
        return new Bench(TestProject.at(directory));
    }

    public static Invocation callIn(TestProject project) {
        return Invocation.in(project.root(), ".", Environment.of(Tools.environment()));
    }

    /** An agent that notes each of its runs in {@code ran}. */
    public Bench agent(String name, String script) {
        files.script(name + ".sh", "echo \"$CODELOOP_PROFILE\" >> '" + files.root() + "/ran'\n" + script);
        return this;
    }

    public long agentRuns() {
        return files.has("ran") ? files.read("ran").lines().count() : 0;
    }

    public Bench suite(String yaml) {
        files.write("suite.yml", yaml);
        return this;
    }

    public Evaluation open() {
        return open(null, Filter.NONE);
    }

    public Evaluation open(Path store, Filter filter) {
        return Evaluation.open(
                YamlLocation.open(files.root(), Path.of("suite.yml")), Project.at(files.root()), store, filter);
    }

    public CampaignResult.Shown run(Campaign.Options options) {
        return Campaign.run(open(), options, callIn(files), event -> {});
    }

    public CampaignResult.Shown run() {
        return run(USUAL);
    }

    /** "profile outcome" for each attempt. */
    public List<String> outcomes() {
        return run().board().attempts().stream()
                .map(one -> one.profile() + " " + Texts.label(one.outcome()))
                .toList();
    }

    public Scored only() {
        var shown = run();
        assertThat(shown.board().attempts())
                .as(shown.result().notes().toString())
                .hasSize(1);
        return shown.board().attempts().get(0);
    }
}
