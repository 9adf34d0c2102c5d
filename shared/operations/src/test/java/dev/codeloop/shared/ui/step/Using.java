package dev.codeloop.shared.ui.step;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.browser.PageResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.recording.RecordingOperations;
import dev.codeloop.shared.operations.recording.RecordingResult;
import dev.codeloop.shared.ui.flow.Flow;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One session's use of a project's apps. Closing it ends the background process, and checks that nothing outlives that. */
public record Using(TestProject project, Invocation call, String session) implements AutoCloseable {
    private static final String ADDRESS = ".codeloop/state/browser/browser.json";

    public Using(TestProject project, Loop loop) {
        this(project, loop.call(), "one");
    }

    public Using as(String other) {
        return new Using(project, call, other);
    }

    /** @param steps each a YAML mapping */
    public PageResult interact(String... steps) {
        var actions = JsonInput.readYaml(
                        "steps: [" + String.join(", ", steps) + "]", Flow.class, "steps", Problem.Code.BAD_USAGE)
                .steps();
        return new BrowserOperations(session)
                .interact(new BrowserOperations.InteractRequest(actions, null, null, false), call);
    }

    public RecordingResult recording(Runnable work) {
        var filming = new RecordingOperations(session);
        filming.start(new RecordingOperations.StartRequest(null, null), call);
        work.run();
        return filming.stop(new NoArguments(), call);
    }

    public JsonNode address() {
        return Json.mapper().readTree(project.read(ADDRESS));
    }

    public ProcessHandle background() {
        return ProcessHandle.of(address().path("pid").asLong()).orElseThrow();
    }

    /** Asserts that the background process and all that it started end after the cause. */
    public void assertAllEndAfter(Runnable cause) {
        var started = Stream.concat(Stream.of(background()), background().descendants())
                .toList();
        cause.run();
        Scripted.await(
                "the background processes have ended",
                () -> started.stream()
                        .allMatch(process -> process.info().command().isEmpty()));
    }

    @Override
    public void close() {
        if (project.has(ADDRESS)) assertAllEndAfter(() -> new BrowserOperations(session).quit(call));
    }
}
