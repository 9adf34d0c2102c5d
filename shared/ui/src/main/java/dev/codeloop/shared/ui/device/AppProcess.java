package dev.codeloop.shared.ui.device;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.process.BackgroundProcess;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.PageRules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** An app's process on this machine. Reports the crashes that its output and its exit code show. */
final class AppProcess implements AutoCloseable {
    private static final Pattern UNCAUGHT = Pattern.compile(
            "(?m)^Traceback \\(most recent call last\\):\\n(?:[ \\t].*\\n)*+(?<last>.+)|^(?<first>Exception in thread .*|thread .* panicked at .*\\n.*|.*Fatal error: .*|.*Unhandled [Ee]xception.*)(?:\\n[ \\t].*)*+");

    private final DeviceTools tools;
    private final BackgroundProcess process;
    private int charsRead;
    private boolean endReported;

    AppProcess(DeviceTools tools, Command command) {
        this.tools = tools;
        this.process = tools.start(command);
    }

    /** @param what completes "the app did not ...", such as "show a window" */
    void await(String what, BooleanSupplier condition) {
        if (process.await(condition, tools.startTimeout())) return;
        var how = process.exitCode()
                .map(code -> "exited with " + code + ", and did not " + what)
                .orElse("did not " + what + " within "
                        + Durations.describe(tools.startTimeout().toMillis()));
        close();
        throw tools.notStarted(how + process.outputTail());
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** @param mayQuit whether an exit with code 0 is acceptable */
    List<Finding> newFindings(boolean mayQuit) {
        var code = process.exitCode().filter(value -> !endReported && (value != 0 || !mayQuit));
        endReported |= code.isPresent();
        var findings = new ArrayList<Finding>();
        for (var found = UNCAUGHT.matcher(newOutput()); found.find() && findings.size() < 20; )
            findings.add(uncaught(
                    requireNonNullElse(found.group("last"), found.group("first"))
                            .replace('\n', ' '),
                    found.group()));
        if (code.isPresent() && findings.isEmpty())
            findings.add(uncaught(
                    "the app ended with code " + code.get(),
                    process.outputTail().replaceFirst("^:\n", "")));
        return findings;
    }

    /** The trace follows the message's first line, so that diagnosis can find the project's own frame in it. */
    static Finding uncaught(String what, String trace) {
        return Finding.of(Severity.ERROR, (Texts.clip(what, 300) + "\n" + Texts.clipMiddle(trace, 2000)).strip())
                .underRule(PageRules.UNCAUGHT_ERROR);
    }

    private String newOutput() {
        var output = process.output();
        var fresh = output.substring(Math.min(charsRead, output.length()));
        charsRead = output.length();
        tools.log(fresh);
        return fresh;
    }

    @Override
    public void close() {
        newOutput();
        process.close();
    }
}
