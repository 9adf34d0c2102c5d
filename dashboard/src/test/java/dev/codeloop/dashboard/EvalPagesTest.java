package dev.codeloop.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.evals.campaign.Campaign;
import dev.codeloop.evals.campaign.Evaluation;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.report.LatestResults;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalPagesTest {
    @TempDir
    Path folder;

    @Test
    void aSuitesLatestResultsAreListedAndShown() {
        var project = TestProject.at(folder)
                .write("old.jsonl", "{\"type\": \"message\", \"text\": \"<b>no</b>\"}")
                .write(
                        "suite.yml",
                        "name: My <suite>\nprofiles: { old: { recorded: old.jsonl } }\nscenarios: [{ id: one, prompt: Go., expect: [{ exact: yes }] }]");
        var call = Invocation.in(project.root(), ".", Environment.of(Tools.environment()));
        try (var dashboard = Dashboard.start(call.project(), LatestResults::in, 0)) {
            var client = Client.of(dashboard.url());
            assertThat(client.get("/evals").body()).contains("No evaluation yet");

            var evaluation = Evaluation.open(
                    YamlLocation.open(project.root(), Path.of("suite.yml")),
                    call.project(),
                    null,
                    dev.codeloop.evals.suite.Filter.NONE);
            Campaign.run(evaluation, new Campaign.Options(false, false, false, null, null, null), call, event -> {});

            var address = "/evals/" + evaluation.store().folder().path().getFileName();
            assertThat(client.get("/evals").body()).contains("href=\"" + address + "\"", "My &lt;suite&gt;");
            assertThat(client.get(address).body())
                    .contains("0 of 1 attempt passed", "&lt;b&gt;no", "Score against cost");
            assertThat(client.get("/api" + address).body()).contains("\"pass_rate\"");
            assertThat(client.get("/evals/..%2F..").status()).isIn(400, 404);
            assertThat(client.get("/evals/other").status()).isEqualTo(404);
        }
    }
}
