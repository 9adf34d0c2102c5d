package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The places outside a project that change when a tool or a global package is installed, upgraded or chosen. No tool is run. */
record InstalledTools(Environment environment) {
    private static final List<String> ON_THE_SYSTEM = List.of(
            "/var/lib/dpkg/status",
            "/var/lib/rpm/*",
            "/var/lib/pacman/local",
            "/lib/apk/db/installed",
            "/opt/homebrew/opt",
            "/usr/local/opt",
            "/var/lib/gems/*/specifications",
            "/var/db/xcode_select_link");

    private static final List<String> AT_HOME = List.of(
            ".tool-versions",
            ".config/mise/config.toml",
            ".pyenv/version",
            ".rbenv/version",
            ".rustup/settings.toml",
            ".rustup/toolchains/*/bin",
            ".volta/tools/user/platform.json",
            ".npmrc",
            ".mavenrc",
            ".m2/settings.xml",
            ".m2/toolchains.xml",
            ".gradle/gradle.properties",
            ".gradle/init.gradle",
            ".gradle/init.d/*",
            ".cargo/config.toml",
            ".config/go/env",
            ".bundle/config",
            ".rspec",
            ".gitconfig",
            ".gem/ruby/*/specifications",
            ".local/share/gem/ruby/*/specifications",
            ".rbenv/versions/*/lib/ruby/gems/*/specifications");

    private static final List<String> PYTHON_HOMES = List.of(
            ".local",
            ".pyenv/versions/*",
            ".virtualenvs/*",
            ".local/share/virtualenvs/*",
            ".cache/pypoetry/virtualenvs/*",
            "Library/Caches/pypoetry/virtualenvs/*",
            ".asdf/installs/python/*",
            ".local/share/mise/installs/python/*");

    private static final Pattern ABSOLUTE = Pattern.compile("(?m)(?:^|['\"])((?:/|[A-Za-z]:\\\\)[^'\"\\r\\n]+)");

    /** A folder's own stamp changes when an entry is added to it, removed or replaced. */
    Stream<Path> landmarks() {
        // Under WSL, the folders of Windows are on PATH, and are very slow to look into.
        var programs =
                paths("PATH").flatMap(folder -> folder.startsWith("/mnt") ? Stream.of(folder) : matching(folder, "*"));
        var beside = paths("PATH")
                .flatMap(folder -> Stream.of("../lib/node_modules", "../lib/ruby/gems/*/specifications")
                        .flatMap(pattern -> matching(folder, pattern)));
        return Stream.of(
                        programs,
                        beside,
                        sitePackages(),
                        ON_THE_SYSTEM.stream()
                                .filter(any -> !Environment.WINDOWS)
                                .flatMap(pattern -> matching(Path.of("/"), pattern.substring(1))),
                        home().flatMap(home -> AT_HOME.stream().flatMap(pattern -> matching(home, pattern))),
                        paths("JAVA_HOME").map(java -> java.resolve("release")),
                        paths("GEM_HOME").map(gems -> gems.resolve("specifications")))
                .flatMap(Function.identity());
    }

    /** Code that is loaded from where it is being edited. */
    Stream<Path> sourceFolders() {
        return Stream.concat(
                Stream.of("PYTHONPATH", "NODE_PATH", "RUBYLIB", "CLASSPATH").flatMap(this::paths),
                sitePackages()
                        .flatMap(folder -> matching(folder, "*"))
                        .flatMap(file -> editableSources(file).stream()));
    }

    /** Where a file of Python's {@code site-packages} sends the importer, if it does. */
    static List<Path> editableSources(Path file) {
        var name = String.valueOf(file.getFileName());
        if (!name.endsWith(".pth")
                && !name.endsWith(".egg-link")
                && !(name.startsWith("__editable__") && name.endsWith(".py"))) return List.of();
        return ABSOLUTE.matcher(TextFiles.peek(file).orElse(""))
                .results()
                .flatMap(found -> absolute(found.group(1)))
                .filter(path -> path.getNameCount() > 1)
                .toList();
    }

    private Stream<Path> sitePackages() {
        var prefixes = Stream.of(
                paths("PATH").flatMap(folder -> Stream.of(folder, folder.resolve(".."))),
                Stream.of("VIRTUAL_ENV", "CONDA_PREFIX").flatMap(this::paths),
                home().flatMap(home -> PYTHON_HOMES.stream().flatMap(pattern -> matching(home, pattern))));
        return prefixes.flatMap(Function.identity())
                .map(Path::normalize)
                .distinct()
                .flatMap(prefix -> Stream.of(
                                "lib/python*/site-packages", "lib/python*/dist-packages", "Lib/site-packages")
                        .flatMap(pattern -> matching(prefix, pattern)));
    }

    private Stream<Path> home() {
        return paths(Environment.WINDOWS ? "USERPROFILE" : "HOME");
    }

    private Stream<Path> paths(String variable) {
        return environment.get(variable).stream()
                .flatMap(value -> Stream.of(value.split(File.pathSeparator)))
                .flatMap(InstalledTools::absolute)
                .filter(Files::exists)
                .map(PathNames::real)
                .distinct();
    }

    private static Stream<Path> absolute(String text) {
        try {
            return Stream.of(Path.of(text)).filter(Path::isAbsolute);
        } catch (InvalidPathException notAPath) {
            return Stream.empty();
        }
    }

    /** @param pattern names, of which each may end in a star */
    private static Stream<Path> matching(Path top, String pattern) {
        var found = Stream.of(top);
        for (var part : pattern.split("/")) {
            var start = part.replace("*", "");
            found = found.flatMap(folder -> part.equals(start)
                    ? Stream.of(folder.resolve(part))
                    : Stream.ofNullable(folder.toFile().list())
                            .flatMap(Stream::of)
                            .filter(name -> name.startsWith(start))
                            .sorted()
                            .flatMap(name -> absolute(folder + File.separator + name)));
        }
        return found;
    }
}
