package dev.codeloop.shared.stacks.rust;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.HOLDS_LINTER_SETTINGS;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_DRIVE_A_NATIVE_BUILD;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.lock;
import static dev.codeloop.shared.engine.ecosystem.StackFile.other;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.MachinePaths;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cargo's files and tools. */
final class RustEcosystem implements StackFiles, OutsideFiles, StackTools {
    private static final Pattern BOILERPLATE = Pattern.compile("^\\{\"reason\":");

    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("rs")
                .testsNamed("test_*", "*_test{,s}.rs", "test{,s}.rs")
                .testsInlineUnder("#[cfg(test)]"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("Cargo.toml", new CargoTestSettings())
                        .with(MAY_POINT_OUTSIDE, HOLDS_LINTER_SETTINGS, MAY_DRIVE_A_NATIVE_BUILD),
                testRunner(".cargo/config"),
                testRunner(".cargo/config.toml"),
                lock("Cargo.lock"),
                other("rust-toolchain{,.toml}"),
                other("{,.}clippy.toml"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return List.of(
                new TreeRules.Output("target", List.of("Cargo.toml")),
                new TreeRules.Output("Cargo.lock", List.of("Cargo.toml")));
    }

    /** A {@code build.rs} is a build script, except in {@code src}, where it is an ordinary module. */
    @Override
    public boolean isTooling(String path) {
        return PathNames.fileName(path).equals("build.rs") && !("/" + path).contains("/src/");
    }

    @Override
    public List<String> unsearchedFolders() {
        return List.of("target");
    }

    @Override
    public List<String> rebuiltFolders() {
        return List.of("target");
    }

    @Override
    public Stream<Path> toolPaths(MachinePaths machine) {
        return machine.atHome(".rustup/settings.toml", ".rustup/toolchains/*/bin", ".cargo/config.toml");
    }

    @Override
    public List<String> programs() {
        return List.of("cargo");
    }

    @Override
    public List<Linter> linters() {
        return List.of(Linter.named("clippy").inSection("lints").alwaysInUse());
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(
                new UsualCheck(UsualCheck.Kind.LINT, "clippy", "Clippy", "add [lints.clippy] to Cargo.toml"),
                new UsualCheck(
                        UsualCheck.Kind.COVERAGE,
                        "llvm-cov|tarpaulin",
                        "cargo-llvm-cov",
                        "run `cargo install cargo-llvm-cov`"));
    }

    @Override
    public boolean isBoilerplate(String line) {
        return BOILERPLATE.matcher(line).find();
    }
}
