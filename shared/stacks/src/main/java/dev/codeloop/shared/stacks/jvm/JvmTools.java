package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Tool;
import java.io.File;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JDK, and a build tool's launcher. */
public final class JvmTools {
    public static final String GET_A_JDK = "install a JDK, and put it on PATH or in JAVA_HOME";
    private static final Pattern WRONG_JDK = Pattern.compile(String.join(
            "|",
            "invalid (target|source) release",
            "release version \\d+ not supported",
            "(Source|Target) option \\S+ is no longer supported",
            "invalid flag: --release",
            "compiled by a more recent version of the Java",
            "class file has wrong version \\d",
            "Unsupported class file major version",
            "No compiler is provided in this environment",
            "JAVA_HOME (environment variable )?is (not defined correctly|not set|set to an invalid)",
            "Cannot find (matching toolchain|a Java installation)",
            "No (matching |compatible )?toolchains? found",
            "Detected JDK.* not in the allowed range",
            "requires (at least )?(a )?JVM( runtime version)? \\d",
            "Could not determine java version",
            "Android Gradle plugin requires Java \\d"));

    private JvmTools() {}

    public static Tool java(PlanContext context) {
        var java = context.environment()
                .get("JAVA_HOME")
                .map(home -> home + File.separator + "bin" + File.separator + "java")
                .orElse("java");
        return new Tool("java", context.command(java, "-version"), GET_A_JDK);
    }

    /** The missing toolchain, if one of the build tool's error lines says that the JDK does not suit the project. */
    public static Optional<Missing> wrongJdk(List<String> errorLines) {
        return errorLines.stream()
                .filter(line -> WRONG_JDK.matcher(line).find())
                .findFirst()
                .map(line -> Missing.toolchain(
                        "the JDK does not suit this project: "
                                + Texts.clipMiddle(line.strip(), 300).replace("\n", " "),
                        "install the JDK that the build asks for, and put it in JAVA_HOME"));
    }

    /**
     * The project's wrapper script if it is usable, or else the tool on PATH.
     *
     * @param wrapperNeeds a file that the wrapper needs if its script mentions it, and that projects often leave out of
     *     git
     */
    public static Optional<Command> launcher(
            PlanContext context, String wrapper, String wrapperNeeds, String installed) {
        var script = Stream.of(Environment.WINDOWS ? List.of(wrapper + ".cmd", wrapper + ".bat") : List.of(wrapper))
                .flatMap(List::stream)
                .filter(name -> TextFiles.peek(context.directory().resolve(name))
                        .filter(text -> context.has(wrapperNeeds) || !text.contains(PathNames.fileName(wrapperNeeds)))
                        .isPresent())
                .findFirst();
        if (script.isEmpty()) return context.environment().find(installed).map(found -> context.command(installed));
        var path = "." + File.separator + script.get();
        // An archive or a commit made on Windows drops the executable bit.
        return Optional.of(
                Files.isExecutable(context.directory().resolve(script.get()))
                        ? context.command(path)
                        : context.command("sh", path));
    }
}
