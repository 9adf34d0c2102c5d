package dev.codeloop.mcp;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.evidence.view.ErrorResult;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Carries out tool calls and fills prompts, each on a thread of its own. */
final class ToolCalls {
    /** @param workspace see {@link ProjectResolver#invocation} */
    record Caller(ProgressReporter.Sink progress, Supplier<List<String>> workspace) {}

    private static final Duration CLEAN_UP_LIMIT = Duration.ofSeconds(10);

    private final ProjectResolver projects;
    private final Duration callTimeout;
    private final PrintStream log;
    private final Set<Cancellation> active = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

    ToolCalls(ServerSettings settings, PrintStream log) {
        this.projects = new ProjectResolver(settings);
        this.callTimeout = settings.callTimeout();
        this.log = log;
    }

    /** Cancelling the subscription cancels the call, and with it the processes of its run. */
    Mono<ToolResult> call(McpTool<?> tool, @Nullable Map<String, Object> arguments, Caller caller) {
        return Mono.create(reply -> {
            var cancellation = new Cancellation();
            active.add(cancellation);
            reply.onCancel(cancellation::cancel);
            threads.execute(() -> {
                var answer = answer(tool, arguments, caller, cancellation);
                active.remove(cancellation);
                reply.success(answer);
            });
        });
    }

    /** Fails with the {@link Problem} or other exception that filling the prompt threw. */
    Mono<Map<String, Object>> fill(
            McpPrompt prompt, @Nullable Map<String, ?> arguments, Supplier<List<String>> workspace) {
        return Mono.create(reply -> threads.execute(() -> {
            try {
                reply.success(prompt.fill(arguments, projects.invocation(null, workspace)));
            } catch (Problem problem) {
                reply.error(problem);
            } catch (RuntimeException | VirtualMachineError | LinkageError bug) {
                logBug(bug);
                reply.error(bug);
            }
        }));
    }

    private void logBug(Throwable bug) {
        bug.printStackTrace(log);
        log.flush();
    }

    private ToolResult answer(
            McpTool<?> tool, @Nullable Map<String, Object> arguments, Caller caller, Cancellation cancellation) {
        try (var progress = new ProgressReporter(caller.progress(), clock)) {
            // MCP allows no more notifications after a cancellation, though the call's processes take a while to end.
            cancellation.onCancel(progress::close);
            var bound = tool.bind(arguments);
            var call = projects.invocation(bound.projectDir(), caller.workspace())
                    .cancelledBy(cancellation)
                    .observedBy(progress)
                    .waitingAtMost(callTimeout);
            return ToolResult.of(bound.operation().apply(call), call.project());
        } catch (Problem problem) {
            return ToolResult.of(ErrorResult.of(problem));
        } catch (RuntimeException | VirtualMachineError | LinkageError bug) {
            logBug(bug);
            return ToolResult.of(ErrorResult.ofBug(bug));
        }
    }

    /** Refuses new calls, gives running ones the grace period, then cancels the rest and waits for them to end. */
    void finish(Duration grace) {
        threads.shutdown();
        awaitCalls(grace);
        active.forEach(Cancellation::cancel);
        awaitCalls(CLEAN_UP_LIMIT);
        clock.shutdownNow();
    }

    private void awaitCalls(Duration limit) {
        try {
            var unused = threads.awaitTermination(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
