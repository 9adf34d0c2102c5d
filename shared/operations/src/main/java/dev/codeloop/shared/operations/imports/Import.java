package dev.codeloop.shared.operations.imports;

import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.option.WorkingDirectory;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.verify.Importer;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gc.Retention;
import dev.codeloop.shared.operations.verify.VerifyResult;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;

/** Turns existing reports into a run. */
public final class Import implements Operation<Import.Request, VerifyResult> {
    /** @param from where relative paths are tried first; the project's root is tried next */
    public record Request(
            @Positional(label = "FILE", help = "A report, or a glob of them. Its format is told from its content.")
            List<String> files,

            @WorkingDirectory Path from) {}

    @Override
    public VerifyResult run(Request request, Invocation call) {
        var files = new LinkedHashSet<Path>();
        for (var name : request.files()) {
            var found = Stream.of(request.from(), call.project().root())
                    .map(folder -> find(name, folder))
                    .filter(matches -> !matches.isEmpty())
                    .findFirst()
                    .orElseThrow(() -> new Problem(
                            Problem.Code.BAD_USAGE,
                            "no file matches '" + Texts.clip(name, 300) + "'",
                            "name report files, or a glob such as 'build/**/*.xml'"));
            found.forEach(file -> files.add(PathNames.real(file)));
        }
        var run = new Importer(call.workspace()).importFiles(List.copyOf(files));
        Retention.applyConfigured(call.project());
        return VerifyResult.of(run, null);
    }

    /** An existing file is tried before a glob, since a file's name may contain a bracket or a star. */
    private static List<Path> find(String name, Path folder) {
        try {
            if (Files.isRegularFile(folder.resolve(name))) return List.of(folder.resolve(name));
        } catch (InvalidPathException e) {
            // On Windows a star is not valid in a path, so the name must be a glob.
        }
        return Glob.of(name.replace(File.separatorChar, '/')).filesUnder(folder);
    }
}
