package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.doctor.Doctor;
import picocli.CommandLine.Command;

/** {@code codeloop doctor}. */
@Command(name = "doctor", description = "Check the project's toolchains and the wiring of its agents' hosts.")
final class DoctorCommand extends ProjectCommand {
    @Override
    Result run(Invocation call, Session session) {
        return new Doctor().run(new NoArguments(), call);
    }
}
