package dev.codeloop.shared.stacks.cmake;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.SelectionOption;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import java.util.List;

/** The files and tools of CMake, C and C++. */
final class CMakeEcosystem implements StackFiles, StackTools {
    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("c", "cc", "cpp", "cxx", "h", "hpp")
                .testsNamed("test{_,-,.}*", "tests.*", "*{_,-,.}test{,s}.*", "*_unittest.*", "*Test{,s}.*"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("CMakeLists.txt").with(MAY_POINT_OUTSIDE),
                build("CMakePresets.json"),
                build("CMakeUserPresets.json"),
                testRunner("CTestCustom.cmake*"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return List.of(
                new TreeRules.Output("build", List.of("CMakeLists.txt")),
                new TreeRules.Output("cmake-build-*", List.of("CMakeLists.txt")));
    }

    @Override
    public List<SelectionOption> selectionOptions() {
        return List.of(SelectionOption.of("ctest", "--rerun-failed"));
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(
                new UsualCheck(
                        UsualCheck.Kind.LINT,
                        "clang.tidy|cppcheck",
                        "clang-tidy",
                        "add a .clang-tidy, and set CMAKE_CXX_CLANG_TIDY"),
                new UsualCheck(
                        UsualCheck.Kind.COVERAGE,
                        "gcov|--coverage",
                        "gcovr",
                        "compile with --coverage, and run gcovr"));
    }
}
