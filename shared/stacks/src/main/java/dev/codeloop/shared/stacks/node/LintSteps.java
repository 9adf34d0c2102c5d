package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Plans the {@code lint} scripts, or ESLint or Biome alone where a script is absent or would rewrite files. */
record LintSteps(NodeProject project) {
    private static final List<String> SCRIPTS = List.of("lint", "lint:check", "lint:ci");
    private static final Glob CONFIGURATION =
            Glob.of("{eslint.config.{js,mjs,cjs,ts,mts,cts},.eslintrc{,.js,.cjs,.json,.yml,.yaml}}");
    private static final String ESLINT = "eslint";

    List<Step> plan() {
        return step(project.top())
                .map(List::of)
                .orElseGet(() -> project.members().stream()
                        .flatMap(member -> step(member).stream())
                        .toList());
    }

    static Optional<Script> readOnlyScript(PackageJson owner) {
        return SCRIPTS.stream()
                .flatMap(name -> owner.script(name).stream())
                .filter(script -> !script.isPlaceholder() && !script.writes() && !script.watches())
                .findFirst();
    }

    private Optional<Step> step(PackageJson owner) {
        var id = project.id("lint", owner.directory());
        var preload = Preload.of(project.context(), id.text());
        var reader = new FindingReader(project, owner.directory());
        return readOnlyScript(owner)
                .filter(script -> !script.fansOut() || membersOnlyRead(script.name()))
                .map(project::run)
                .or(() -> eslintWords(owner).or(() -> biomeWords(owner)).map(words -> project.exec(owner, words)))
                .map(call -> project.step(
                        id,
                        StepKind.LINT,
                        call,
                        preload.observingEslint(Execution.of(
                                call.command(),
                                output -> reader.read(output, Preload.reportsIn(preload.reports(), "json"))))));
    }

    private boolean membersOnlyRead(String scriptName) {
        return project.members().stream()
                .flatMap(member -> member.script(scriptName).stream())
                .noneMatch(Script::writes);
    }

    /** The script's own call of ESLint, without {@code --fix}. The preload turns fixing off as well. */
    private Optional<List<String>> eslintWords(PackageJson owner) {
        var scripted = owner.script("lint").stream()
                .flatMap(script -> script.allCommands().stream())
                .map(words ->
                        words.stream().dropWhile(word -> !word.equals(ESLINT)).toList())
                .filter(words -> !words.isEmpty())
                .map(LintSteps::withoutFix)
                .findFirst();
        if (scripted.isPresent()) return scripted;
        boolean configured = owner.json().has("eslintConfig")
                || !CONFIGURATION.filesUnder(owner.directory()).isEmpty();
        return configured && project.installation().declares(owner, ESLINT)
                ? Optional.of(List.of(ESLINT, "."))
                : Optional.empty();
    }

    /**
     * Runs only Biome's linter. A script that writes would have formatted the files first, so their formatting is not
     * checked.
     */
    private Optional<List<String>> biomeWords(PackageJson owner) {
        boolean configured = owner.has("biome.json") || owner.has("biome.jsonc");
        return configured && project.installation().declares(owner, "@biomejs/biome")
                ? Optional.of(List.of("biome", "lint", "--max-diagnostics=10000", "."))
                : Optional.empty();
    }

    private static List<String> withoutFix(List<String> words) {
        return IntStream.range(0, words.size())
                .filter(at -> !words.get(at).startsWith("--fix")
                        && (at == 0 || !words.get(at - 1).equals("--fix-type")))
                .mapToObj(words::get)
                .toList();
    }
}
