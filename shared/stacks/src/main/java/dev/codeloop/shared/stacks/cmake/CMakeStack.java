package dev.codeloop.shared.stacks.cmake;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.stack.BuildFiles;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.SimpleCommand;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** CMake projects: configure, build and CTest, in a build folder of CodeLoop's own. */
public final class CMakeStack implements Stack {

    private static final String FILE = "CMakeLists.txt";
    static final String GET_CMAKE = "install CMake 3.21 or later, and put it on PATH";
    private static final Pattern TOP_LEVEL = Pattern.compile("(?im)^\\s*(project|cmake_minimum_required)\\s*\\(");
    private static final Pattern TESTING =
            Pattern.compile("(?im)^\\s*(enable_testing\\s*\\(|include\\s*\\(\\s*CTest\\b)");
    private static final Pattern DRIVER = Pattern.compile("(?i)scikit.build|cmake");

    @Override
    public String name() {
        return "cmake";
    }

    /** The native part of another stack's package is built by that package, unless it has tests of its own. */
    @Override
    public boolean detects(Path directory) {
        var text = text(directory);
        return TOP_LEVEL.matcher(text).find()
                && (TESTING.matcher(text).find()
                        || Stacks.collect(stack -> stack.files().named()).stream()
                                .filter(file -> file.has(StackFile.Trait.MAY_DRIVE_A_NATIVE_BUILD))
                                .flatMap(
                                        file -> Glob.of(PathNames.fileName(file.glob())).filesUnder(directory).stream())
                                .noneMatch(file -> DRIVER.matcher(
                                                TextFiles.peek(file).orElse(""))
                                        .find()));
    }

    static String text(Path directory) {
        return BuildFiles.read(directory.resolve(FILE)).orElse("");
    }

    @Override
    public boolean includes(Path workspace, Path member) {
        if (!Files.isRegularFile(member.resolve(FILE))) return false;
        return Stream.iterate(
                        member.getParent(), folder -> folder != null && folder.startsWith(workspace), Path::getParent)
                .anyMatch(folder -> Pattern.compile("(?i)add_subdirectory\\s*\\(\\s*\"?(\\S*/)?("
                                + Pattern.quote(PathNames.relative(folder, member)) + "|\\$\\{\\w+})/?[\"\\s)]")
                        .matcher(text(folder))
                        .find());
    }

    @Override
    public boolean yieldsTo(Stack other) {
        return other.name().equals("swift");
    }

    @Override
    public boolean isSeparateBuild(Path directory) {
        return TESTING.matcher(text(directory)).find();
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        return List.of(new Tool("cmake", context.command("cmake", "--version"), GET_CMAKE));
    }

    @Override
    public List<Step> plan(PlanContext context) {
        return CMakeBuild.of(context).steps();
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        return SimpleCommand.of(testCommand, "ctest")
                .map(call -> Step.of(
                        StepId.of("cmake", "test"),
                        StepKind.TEST,
                        new CTest(context, CMakeBuild.of(context).folder()).execution(call)));
    }

    @Override
    public StackFiles files() {
        return new CMakeEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new CMakeEcosystem();
    }
}
