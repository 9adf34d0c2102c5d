package dev.codeloop.shared.operations.roadmap;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.prompt.Prompt;
import dev.codeloop.shared.operations.prompt.PromptResult;
import dev.codeloop.shared.operations.prompt.Prompts;
import dev.codeloop.shared.operations.release.ReleaseReadiness;
import dev.codeloop.shared.operations.release.ReleaseResult;
import dev.codeloop.shared.operations.sections.IntegrationCheck;
import dev.codeloop.shared.operations.sections.IntegrationResult;
import dev.codeloop.shared.operations.sections.ReplanResult;
import dev.codeloop.shared.operations.sections.Sections;
import dev.codeloop.shared.operations.sections.SectionsResult;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.testing.SectionedProject;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Drives the operations on sections over a project of three. */
record ShopRoadmap(SectionedProject project) {
    static ShopRoadmap in(Path directory) {
        return new ShopRoadmap(SectionedProject.in(directory));
    }

    TestProject files() {
        return project.files();
    }

    Loop loop() {
        return Loop.on(files());
    }

    GateResult gate(String id) {
        return gate(null, SectionedProject.acceptance(id));
    }

    GateResult gate(@Nullable String spec, @Nullable String acceptance) {
        return new GateCheck().run(new GateCheck.Request(null, null, null, spec, acceptance), loop().call());
    }

    /** Builds them, and takes each through the gate on one run. */
    ShopRoadmap complete(String... ids) {
        Stream.of(ids).forEach(project::build);
        loop().verify();
        for (var id : ids) assertThat(gate(id).passed()).as(id).isTrue();
        return this;
    }

    ShopRoadmap completeAll() {
        return complete("cart", "checkout", "search");
    }

    SectionsResult status() {
        return Sections.status(new NoArguments(), loop().call());
    }

    /** Of cart, checkout and search. */
    String statuses() {
        return status().sections().stream()
                .map(section -> Texts.label(section.status()))
                .collect(joining(" "));
    }

    ReplanResult replan() {
        return Sections.replan(new NoArguments(), loop().call());
    }

    IntegrationResult check() {
        try (var verify = new Verify()) {
            return new IntegrationCheck(verify).run(new NoArguments(), loop().call());
        }
    }

    ReleaseResult release() {
        return new ReleaseReadiness().run(new NoArguments(), loop().call());
    }

    PromptResult prompt(Prompt name, @Nullable String section) {
        return Prompts.get(new Prompts.Request(name, section), loop().call());
    }
}
