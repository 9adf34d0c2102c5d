package dev.codeloop.cli;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.operations.call.Invocation;
import java.io.File;
import picocli.CommandLine.Mixin;

/** A command that calls one operation on a project and prints its result. */
abstract class ProjectCommand implements Subcommand {
    @Mixin
    CommonOptions common = new CommonOptions();

    abstract Result run(Invocation call, Session session);

    /** Whether the user chose how much to see, so that the answer is not cut to an agent's size. */
    boolean sizeWasChosen() {
        return false;
    }

    Invocation call(Session session) {
        return common.call(session.workingDirectory(), session);
    }

    @Override
    public ExitCode execute(Session session) {
        var call = call(session);
        var result = run(call, session);
        session.out()
                .println(format(
                        result,
                        Style.of(session.colours(session.out()), call.project().root(), session.workingDirectory())));
        return result.exit();
    }

    String format(Result result, Style style) {
        if (!common.json) return result.text(style);
        return Json.pretty(sizeWasChosen() ? result : result.fitted(fitting -> Json.pretty(fitting) + "\n"));
    }

    /** The shell completes a path from the working directory, while a result gives it from the root; both are taken. */
    static String asTyped(String path, Invocation call, Session session) {
        var root = call.project().root();
        var fromHere = PathNames.fromTool(root, session.workingDirectory(), path);
        return new File(fromHere).isAbsolute() || !new File(root.toFile(), fromHere).exists() ? path : fromHere;
    }

    /** Holds a request made from flags to the bounds that its record declares. */
    static <Q extends Record> Q checked(Q request, Class<Q> type) {
        return JsonInput.bind(Json.mapper().valueToTree(request), type, "the command line");
    }
}
