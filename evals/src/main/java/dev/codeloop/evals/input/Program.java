package dev.codeloop.evals.input;

import dev.codeloop.evals.files.Trees;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Digests;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A program and its arguments, with the files that they name made absolute so that it can start in any folder.
 *
 * @param identity changes when a word or a named file's content changes, but not when the files move
 */
public record Program(List<String> words, String identity) {
    private static final Pattern SCRIPT =
            Pattern.compile("(?i).*([/\\\\].*|\\.(sh|bash|py|[cm]?js|ts|rb|pl|php|ps1|cmd|bat|jar|java))");
    private static final Pattern SHELL =
            Pattern.compile("(?i)(.*[/\\\\])?((ba|da|z|k|fi|pw)?sh|cmd|powershell)(\\.exe)?");
    private static final Pattern SCRIPT_FLAG = Pattern.compile("(?i)-[a-z]*c|/c|-command");

    /** @param copied folders that the workspace has a copy of; an argument that names a file in one stays relative */
    public static Program at(YamlLocation place, List<String> words, List<Path> copied) {
        if (words.isEmpty() || words.get(0).isBlank())
            throw place.mistake("the command is empty", "write the program and its arguments as a list");
        return of(words, place.folder(), copied, place::mistake);
    }

    /** @param mistake makes the error from a message and a hint */
    public static Program of(
            List<String> written, Path folder, List<Path> copied, BiFunction<String, String, Problem> mistake) {
        if (splicesPromptIntoScript(written))
            throw mistake.apply(
                    "a shell would run parts of {prompt} as commands",
                    "read the prompt from stdin, or pass it after the script: sh -c 'agent \"$0\"' {prompt}");
        var words = new ArrayList<String>();
        var identity = new ArrayList<>(written);
        for (var word : written) {
            var file = fileNamedBy(word, folder)
                    .filter(found -> words.isEmpty() || copied.stream().noneMatch(found::startsWith));
            words.add(file.map(Path::toString).orElse(word));
            file.map(Trees::digest).ifPresent(identity::add);
        }
        return new Program(List.copyOf(words), Digests.sha256(Json.compact(identity)));
    }

    private static boolean splicesPromptIntoScript(List<String> words) {
        return IntStream.range(2, words.size())
                .anyMatch(at -> Placeholders.mentions(words.get(at), "prompt")
                        && SCRIPT_FLAG.matcher(words.get(at - 1)).matches()
                        && words.subList(0, at).stream().anyMatch(SHELL.asMatchPredicate()));
    }

    /**
     * The file that a relative word names. An absolute path is an installed tool, which may be large and differ between
     * shards, so it is ignored.
     */
    private static Optional<Path> fileNamedBy(String word, Path folder) {
        try {
            if (!SCRIPT.matcher(word).matches() || Path.of(word).isAbsolute()) return Optional.empty();
            var file = folder.resolve(word).normalize();
            return Files.isRegularFile(file) ? Optional.of(file) : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Throws if the program cannot be started, so that this is known before any work is done. */
    public void require(Environment environment, BiFunction<String, String, Problem> mistake) {
        var program = words.get(0);
        if (program.contains("/") || program.contains(File.separator)) {
            var file = new File(program);
            if (file.isAbsolute() && environment.executable(file.toPath()).isPresent()) return;
            throw file.isAbsolute() && file.isFile()
                    ? mistake.apply(program + " is not executable", "run chmod +x on it, or put its interpreter first")
                    : mistake.apply(
                            "there is no program " + YamlLocation.quoted(program),
                            "check the path, and give each argument as a word of its own");
        }
        if (environment.find(program).isEmpty())
            throw mistake.apply(
                    YamlLocation.quoted(program) + " is not on PATH",
                    program.contains(" ")
                            ? "give the program and each argument as words of their own"
                            : "install it, or give its path, starting with ./");
    }
}
