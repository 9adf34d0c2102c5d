package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.diagnose.Diagnose;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.imports.Import;
import dev.codeloop.shared.operations.status.Next;
import dev.codeloop.shared.operations.status.Status;
import dev.codeloop.shared.operations.verify.Verify;

/** The commands of an agent's loop: verify, diagnose, gate, and ask what to do next. */
final class VerifyCommands {

    private VerifyCommands() {}

    static CliCommand verify() {
        return command("verify", "Build, lint and test the project, and show what failed and where.")
                .withProgress()
                .calls(Verify.Request.class, (request, call) -> {
                    try (var verify = Verify.forPerson()) {
                        return verify.run(request, call);
                    }
                });
    }

    static CliCommand diagnose() {
        return command("diagnose", "List a run's issues by root cause, first what to fix first.")
                .uncutWithLimit()
                .calls(Diagnose.Request.class, new Diagnose());
    }

    static CliCommand gateCheck() {
        return command("gate-check", "Decide from a run's evidence whether the change is done.")
                .withProgress()
                .takes(GateCheck.Request.class)
                .takes(GateCheck.Waivers.class)
                .calls((parsed, call) -> {
                    var waivers = parsed.options(GateCheck.Waivers.class);
                    return GateCheck.forPersonWaiving(waivers.ids(), waivers.reason())
                            .run(parsed.options(GateCheck.Request.class), call);
                });
    }

    static CliCommand status() {
        return command("status", "Say whether the evidence is current, and list what is still owed.")
                .calls(NoArguments.class, new Status());
    }

    static CliCommand next() {
        return command("next", "Give the one next step towards a passed gate.").calls(NoArguments.class, new Next());
    }

    static CliCommand importReports() {
        return command("import", "Turn existing test, lint and coverage reports into a run.")
                .calls(Import.Request.class, new Import());
    }
}
