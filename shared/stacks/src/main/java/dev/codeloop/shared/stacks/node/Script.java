package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.text.Glob;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An entry of {@code scripts}. Its text is only inspected here; the package manager runs it. */
record Script(PackageJson owner, String name, String text) {
    private static final Pattern WORD = Pattern.compile("&&|\\|\\|?|[;&\\n]|(?:\"[^\"]*\"|'[^']*'|[^\\s;&|])++");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final Pattern SEPARATOR = Pattern.compile("&&|\\|\\|?|[;&\\n]");
    private static final Set<String> CALLERS = Set.of(
            "npm",
            "pnpm",
            "yarn",
            "bun",
            "run",
            "node",
            "run-s",
            "run-p",
            "npm-run-all",
            "npm-run-all2",
            "concurrently");
    private static final Set<String> IDLE = Set.of("echo", "exit", "true", "false", ":");
    private static final Set<String> WRITING_FLAGS =
            Set.of("--fix", "--fix=true", "--write", "--apply", "--apply-unsafe");
    private static final Pattern WRITING_COMMAND = Pattern.compile(
            "\\b(prettier .*(?<= )-w\\b|gts fix|(dprint fmt|deno fmt|oxfmt|vue-cli-service lint)(?!.* --(check|no-fix)))");
    private static final Pattern WATCHING = Pattern.compile(
            " --watch(=true)?( |$)|\\b(tsc|rollup|webpack|babel|vite)\\b.* -w( |$)|\\bnodemon |\\bplaywright test\\b.* --(ui|debug)\\b");
    private static final Pattern FANNING_OUT = Pattern.compile(
            "\\b(npm .*(--workspaces?|-ws?)|pnpm .*(?<= )(-r|--recursive|--filter|-F)|yarn workspaces?|turbo|lerna|nx|wsrun)\\b");

    /** The script's own commands as words, without quotes. */
    List<List<String>> commands() {
        var commands = new ArrayList<List<String>>();
        commands.add(new ArrayList<>());
        WORD.matcher(text).results().map(MatchResult::group).forEach(word -> {
            if (SEPARATOR.matcher(word).matches()) commands.add(new ArrayList<>());
            else commands.get(commands.size() - 1).add(QUOTED.matcher(word).replaceAll("$1$2"));
        });
        commands.removeIf(List::isEmpty);
        return commands;
    }

    /** Its commands, plus those of its pre and post scripts and of the scripts that it calls. */
    List<List<String>> allCommands() {
        return withCalled().flatMap(script -> script.commands().stream()).toList();
    }

    /** This script, its pre and post scripts, and those that it calls. */
    Stream<Script> withCalled() {
        var reached = new LinkedHashMap<String, Script>();
        reach(reached);
        return reached.values().stream();
    }

    private void reach(Map<String, Script> reached) {
        if (reached.putIfAbsent(name, this) != null) return;
        var called = commands().stream()
                .flatMap(words -> words.stream()
                        .dropWhile(word -> !CALLERS.contains(word))
                        .skip(1))
                .flatMap(word -> Stream.of(word.split(" ")))
                .map(word -> Glob.of(word.replaceFirst("^(npm|pnpm|yarn):", "").replace(':', '/')))
                .flatMap(glob -> owner.scriptNames().stream().filter(other -> glob.matches(other.replace(':', '/'))));
        Stream.concat(Stream.of("pre" + name, "post" + name), called)
                .flatMap(other -> owner.script(other).stream())
                .forEach(script -> script.reach(reached));
    }

    /** Whether it checks nothing, like the test script of {@code npm init}. */
    boolean isPlaceholder() {
        return commands().stream().allMatch(words -> IDLE.contains(words.get(0)))
                && owner.script("pre" + name).isEmpty()
                && owner.script("post" + name).isEmpty();
    }

    boolean mentions(String program) {
        return allCommands().stream().anyMatch(words -> words.contains(program));
    }

    boolean onlyChecksTypes() {
        return commands().stream().allMatch(words -> words.get(0).matches("(vue-)?tsc") && words.contains("--noEmit"));
    }

    boolean writes() {
        return allCommands().stream().flatMap(List::stream).anyMatch(WRITING_FLAGS::contains)
                || matches(WRITING_COMMAND);
    }

    boolean watches() {
        return matches(WATCHING);
    }

    /** Whether it runs the scripts of a workspace's members itself. */
    boolean fansOut() {
        return matches(FANNING_OUT);
    }

    private boolean matches(Pattern pattern) {
        return allCommands().stream()
                .anyMatch(words -> pattern.matcher(String.join(" ", words)).find());
    }
}
