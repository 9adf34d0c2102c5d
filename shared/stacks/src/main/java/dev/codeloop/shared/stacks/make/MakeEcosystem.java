package dev.codeloop.shared.stacks.make;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.HOLDS_THRESHOLDS;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_BE_IGNORED;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of Make and Automake. A Makefile can build any language, so it claims none. */
final class MakeEcosystem implements StackFiles, StackTools {
    private static final Pattern BOILERPLATE = Pattern.compile("^make(\\[\\d+])?: \\*\\*\\*");

    @Override
    public List<SourceLanguage> languages() {
        return List.of();
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("Makefile").with(MAY_BE_IGNORED, MAY_POINT_OUTSIDE, HOLDS_THRESHOLDS),
                build("makefile").with(MAY_BE_IGNORED, MAY_POINT_OUTSIDE, HOLDS_THRESHOLDS),
                build("GNUmakefile").with(MAY_POINT_OUTSIDE, HOLDS_THRESHOLDS),
                build("Makefile.am"),
                build("configure.ac"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return Stream.concat(
                        Stream.of("*.o", "*.lo", "*.gcda", "*.gcno", "autom4te.cache")
                                .map(TreeRules.Output::anywhere),
                        Stream.of("*.log", "*.trs", "*.a", "*.la", ".deps", ".libs")
                                .map(name -> new TreeRules.Output(name, List.of("Makefile.am"))))
                .toList();
    }

    @Override
    public boolean isBoilerplate(String line) {
        return BOILERPLATE.matcher(line).find();
    }
}
