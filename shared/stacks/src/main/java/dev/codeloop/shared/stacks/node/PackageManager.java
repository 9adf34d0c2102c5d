package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.CiScripts;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.Tool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The program that installs a project's dependencies and runs its scripts. */
enum PackageManager {
    PNPM("pnpm", "pnpm-lock.yaml", "--dir", "run `npm install --global pnpm`, or `corepack enable`"),
    YARN("yarn", "yarn.lock", "--cwd", "run `npm install --global yarn`, or `corepack enable`"),
    YARN_BERRY("yarn", "yarn.lock", "--cwd", "run `corepack enable`, then `corepack install` in the project"),
    NPM("npm", "package-lock.json", "--prefix", "install Node.js with npm");

    private static final Pattern LEGACY_PEERS =
            Pattern.compile("\\bnpm (ci|i|install)( -\\S+)* --legacy-peer-deps( -\\S+)*\\s*($|[&;|\"'])");

    private final String program;
    private final String lockFile;
    private final String directoryFlag;
    private final String fix;

    PackageManager(String program, String lockFile, String directoryFlag, String fix) {
        this.program = program;
        this.lockFile = lockFile;
        this.directoryFlag = directoryFlag;
        this.fix = fix;
    }

    /** The one named in {@code packageManager}, else the one whose lock file is there, else npm. */
    static PackageManager of(PackageJson start, Environment environment) {
        var top = installRoot(start);
        var named = top.json().path("packageManager").asString("");
        if (named.startsWith("pnpm@")) return PNPM;
        if (named.startsWith("yarn@")) return named.startsWith("yarn@1.") ? YARN : YARN_BERRY;
        if (named.startsWith("npm@")) return NPM;
        var yarn = top.has(".yarnrc.yml") ? YARN_BERRY : YARN;
        var locked = Stream.of(PNPM, yarn, NPM)
                .filter(manager -> top.has(manager.lockFile) || (manager == PNPM && top.has("pnpm-workspace.yaml")))
                .toList();
        return Stream.concat(
                        locked.stream()
                                .filter(manager ->
                                        environment.find(manager.program).isPresent()),
                        locked.stream())
                .findFirst()
                .orElse(NPM);
    }

    /** The root of the workspace that the package belongs to, or the package itself. */
    static PackageJson installRoot(PackageJson start) {
        return start.foldersUpward()
                .skip(1)
                .filter(folder -> NodeWorkspace.includes(folder, start.directory()))
                .findFirst()
                .map(PackageJson::peek)
                .orElse(start);
    }

    String program() {
        return program;
    }

    Tool tool(Path directory) {
        return new Tool(program, offline(Command.of(directory, program, "--version")), fix);
    }

    Missing missing() {
        return Missing.toolchain(
                (this == YARN_BERRY ? "the project's version of yarn" : program) + " is not installed", fix);
    }

    /**
     * The install command. It never changes an existing lock file, and npm, being only the default, does not create
     * one.
     */
    Command install(PackageJson start) {
        var top = installRoot(start);
        var plain = Command.of(top.directory(), program, "install").with("COREPACK_ENABLE_AUTO_PIN", "0");
        boolean locked = top.has(lockFile);
        return switch (this) {
            case NPM -> npmInstall(top);
            case PNPM, YARN -> locked ? plain.plus("--frozen-lockfile") : plain;
            case YARN_BERRY -> locked ? plain.plus("--immutable") : plain;
        };
    }

    /**
     * Adds {@code --legacy-peer-deps} if the project's CI uses it, which is often the only sign of conflicting peer
     * dependencies.
     */
    private static Command npmInstall(PackageJson top) {
        var install = top.has(NPM.lockFile) || top.has("npm-shrinkwrap.json")
                ? Command.of(top.directory(), NPM.program, "ci")
                : Command.of(top.directory(), NPM.program, "install", "--no-package-lock");
        return CiScripts.lines(top.directory()).anyMatch(LEGACY_PEERS.asPredicate())
                ? install.plus("--legacy-peer-deps")
                : install;
    }

    Command run(Script script) {
        return Command.of(script.owner().directory(), program, "run", script.name());
    }

    /**
     * The command that runs a script with arguments.
     *
     * @param folder the script's package, relative to where the command is typed; empty for the same folder
     */
    List<String> runWith(String folder, String script, List<String> arguments) {
        var words = new ArrayList<>(List.of(program));
        if (!folder.isEmpty()) words.addAll(List.of(directoryFlag, folder));
        words.addAll(List.of("run", script));
        if (this == NPM && !arguments.isEmpty()) words.add("--");
        words.addAll(arguments);
        return words;
    }

    /** Runs a program that one of the project's dependencies provides. */
    Command exec(PackageJson at, List<String> words) {
        var start = switch (this) {
            case NPM -> List.of(program, "exec", "--no", "--");
            case PNPM -> List.of(program, "exec");
            case YARN, YARN_BERRY -> List.of(program, "run");
        };
        return Command.of(at.directory(), start).plus(words);
    }

    /** Stops npx, pnpm and Corepack from installing anything or editing {@code package.json} as a side effect. */
    Command offline(Command command) {
        var quiet = command.with("COREPACK_ENABLE_NETWORK", "0")
                .with("COREPACK_ENABLE_AUTO_PIN", "0")
                .with("npm_config_yes", "false")
                .with("npm_config_update_notifier", "false");
        if (this != PNPM) return quiet;
        return quiet.with("npm_config_manage_package_manager_versions", "false")
                .with("npm_config_verify_deps_before_run", "false")
                .with("pnpm_config_verify_deps_before_run", "false");
    }
}
