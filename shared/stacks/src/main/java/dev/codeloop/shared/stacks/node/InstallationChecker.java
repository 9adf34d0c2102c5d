package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.Missing;
import java.io.File;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells missing tools and packages from faults of the project. */
final class InstallationChecker {
    static final String NODE_FIX = "install Node.js 18 or newer";

    private static final Map<String, String> PROGRAMS = Map.of(
            "typescript", "tsc", "@biomejs/biome", "biome", "npm-run-all", "run-s", "@playwright/test", "playwright");
    private static final Pattern UNRESOLVED = Pattern.compile(
            "(?:Cannot find (?:module|package)|Failed to (?:resolve import|load url)|Could not resolve|Can't resolve|find the (?:plugin|config))"
                    + " ['\"]?((?:@[\\w.-]+/)?[\\w.-]+)");
    private static final Pattern NO_PROGRAM = Pattern.compile(
            "(?m): (?:command )?not found$|command not found: |is not recognized as an internal|npx canceled|Command \".*\" not found");
    private static final Pattern NO_TYPES = Pattern.compile("error TS(?:7016|2688|258[0-2]|259[1-3])");
    private static final Pattern NO_MANAGER =
            Pattern.compile("Network access disabled by the environment|the current global version of Yarn is");
    private static final Pattern YARN_NOT_INSTALLED = Pattern.compile(
            "Couldn't find the node_modules state file|doesn't seem to (?:be present in your lockfile|have been installed)|Required package missing from disk");

    private static final Pattern NO_BROWSER = Pattern.compile(
            "browserType\\.launch\\w*: (?:Executable doesn't exist|Chromium distribution '.*' is not found|\\s*╔.*\\s*║ Host system is missing)");

    private final PackageManager manager;
    private final Environment environment;
    private final PackageJson top;
    private final List<PackageJson> packages;

    InstallationChecker(PackageManager manager, Environment environment, PackageJson top, List<PackageJson> members) {
        this.manager = manager;
        this.environment = environment;
        this.top = top;
        this.packages = Stream.concat(Stream.of(top), members.stream()).toList();
    }

    /** What is missing for a command with these words, as far as can be told before it runs. */
    Optional<Missing> before(Collection<String> words) {
        if (environment.find("node").isEmpty())
            return Optional.of(Missing.toolchain("node is not installed", NODE_FIX));
        if (environment.find(manager.program()).isEmpty()) return Optional.of(manager.missing());
        return absent().stream()
                .filter(name -> words.contains(PROGRAMS.getOrDefault(name, name)))
                .findFirst()
                .map(this::notInstalled);
    }

    /**
     * What the output of a failed command shows to be missing. An undeclared module is an error in the code, and does
     * not count.
     */
    Optional<Missing> after(String output) {
        if (NO_BROWSER.matcher(output).find())
            return Optional.of(Missing.dependency(
                    "Playwright's browser is not installed", "run `npx playwright install --with-deps`"));
        if (NO_MANAGER.matcher(output).find()) return Optional.of(manager.missing());
        if (manager == PackageManager.YARN_BERRY
                && YARN_NOT_INSTALLED.matcher(output).find())
            return Optional.of(Missing.dependency("the dependencies are not installed", fix()));
        var absent = absent();
        var unresolved = UNRESOLVED
                .matcher(output)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        boolean lacksProgram = NO_PROGRAM.matcher(output).find();
        boolean lacksTypes = NO_TYPES.matcher(output).find();
        return absent.stream()
                .filter(name -> unresolved.contains(name) || lacksProgram || (lacksTypes && name.startsWith("@types/")))
                .findFirst()
                .map(this::notInstalled);
    }

    boolean declares(PackageJson member, String dependency) {
        return Stream.of(member, top, PackageManager.installRoot(top))
                .anyMatch(known -> known.dependencies().contains(dependency));
    }

    private List<String> absent() {
        // Plug'n'Play has no node_modules, and Yarn itself says when it is out of date.
        if (top.foldersUpward()
                .anyMatch(
                        folder -> Files.exists(folder.resolve(".pnp.cjs")) || Files.exists(folder.resolve(".pnp.js"))))
            return List.of();
        return packages.stream()
                .flatMap(member -> member.dependencies().stream().filter(name -> !isInstalled(member, name)))
                .distinct()
                .toList();
    }

    private static boolean isInstalled(PackageJson member, String name) {
        return member.foldersUpward()
                .anyMatch(folder -> new File(folder.resolve("node_modules").toFile(), name).exists());
    }

    private Missing notInstalled(String name) {
        return Missing.dependency(name + " is declared in package.json but not installed", fix());
    }

    private String fix() {
        return "run `" + manager.install(top).display() + "`, or verify with --install";
    }
}
