package dev.codeloop.shared.stacks.dotnet;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_BE_IGNORED;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.other;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.BuildScript;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import java.util.List;

/** The files and tools of .NET. */
final class DotnetEcosystem implements StackFiles, OutsideFiles, StackTools {
    private static final BuildScript PROJECT =
            new BuildScript("<(PackageReference|PackageVersion|ProjectReference) .*") {
                @Override
                protected boolean namesATestEngine(String line) {
                    return line.matches("(?i).*(xunit|nunit|mstest|Test\\.Sdk).*");
                }
            };

    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("cs", "fs", "vb")
                .testsNamed("*Test{,s}.*")
                .testsIn("*Tests", "*.Test", "*.Spec{,s}"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("*.{cs,fs,vb}proj", PROJECT).with(MAY_POINT_OUTSIDE),
                build("*.{sln,slnx}").with(MAY_BE_IGNORED, MAY_POINT_OUTSIDE),
                build("Directory.*.{props,targets}", PROJECT),
                testRunner("*.runsettings"),
                testRunner("xunit.runner.json"),
                testRunner("Directory.Build.rsp"),
                other("global.json"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return List.of(
                new TreeRules.Output("bin", List.of(DotnetStack.PROJECTS)),
                new TreeRules.Output("obj", List.of(DotnetStack.PROJECTS)),
                new TreeRules.Output("TestResults", List.of(DotnetStack.PROJECTS)));
    }

    @Override
    public List<String> generated() {
        return List.of("*.Designer.*");
    }

    @Override
    public List<String> unsearchedFolders() {
        return List.of("obj");
    }

    @Override
    public List<String> installedOutputs() {
        return List.of("obj");
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(new UsualCheck(
                UsualCheck.Kind.COVERAGE,
                "coverlet|CodeCoverage",
                "Coverlet",
                "run `dotnet add package coverlet.collector`"));
    }
}
