package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.base.text.PathNames;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Go file's build constraint: its {@code //go:build} line and the suffixes of its name, as the tokens of one
 * expression.
 */
record GoBuildConstraint(List<String> tokens) {
    /** An operating system and architecture, as Go names them. */
    record Platform(String os, String arch) {
        static Platform host() {
            var os = System.getProperty("os.name").toLowerCase(Locale.ROOT).replaceFirst(" .*", "");
            var arch = System.getProperty("os.arch");
            return new Platform(
                    os.equals("mac") ? "darwin" : os,
                    switch (arch) {
                        case "x86_64" -> "amd64";
                        case "aarch64" -> "arm64";
                        case "x86", "i386" -> "386";
                        default -> arch;
                    });
        }
    }

    private static final Set<String> SYSTEMS = Set.of(
            "aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos"
                    .split(" "));
    private static final Set<String> ARCHITECTURES =
            Set.of("386 amd64 arm arm64 loong64 mips mipsle mips64 mips64le ppc64 ppc64le riscv64 s390x sparc64 wasm"
                    .split(" "));
    private static final Pattern COMMENT = Pattern.compile("//.*|/\\*(?s:.*?)\\*/");
    private static final Pattern TOKEN = Pattern.compile("&&|\\|\\||[!()]|[\\w.]+");

    /** Tags whose value depends on the toolchain's version and the machine. */
    private static final Pattern UNKNOWN_HERE = Pattern.compile("cgo|go1\\.\\d+|goexperiment\\..*|\\w+\\.v\\d.*");

    private static final int MOST_TOKENS = 200;

    static GoBuildConstraint of(String path, String text) {
        var header = COMMENT.matcher(text)
                .replaceAll(comment -> comment.group().startsWith("//") ? "$0" : "")
                .lines()
                .map(String::strip)
                .takeWhile(line -> line.isEmpty() || line.startsWith("//"))
                .toList();
        var modern = after("//go:build ", header).toList();
        // In the older form a space means "or", and a comma "and".
        var lines = !modern.isEmpty()
                ? modern.stream()
                : after("// +build ", header)
                        .map(line -> line.replaceAll("\\s+", "||").replace(",", "&&"));
        var expression = Stream.concat(lines, suffixes(PathNames.fileName(path)))
                .map(part -> "(" + part + ")")
                .collect(Collectors.joining("&&"));
        return new GoBuildConstraint(
                TOKEN.matcher(expression).results().map(MatchResult::group).toList());
    }

    private static Stream<String> after(String start, List<String> lines) {
        return lines.stream()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()).strip());
    }

    private static Stream<String> suffixes(String fileName) {
        if (fileName.startsWith("_")) return Stream.of("ignore");
        var parts = List.of(fileName.replaceFirst("\\..*", "").split("_", -1));
        int last = parts.size() - 1;
        if (last > 1 && ARCHITECTURES.contains(parts.get(last)) && SYSTEMS.contains(parts.get(last - 1)))
            return Stream.of(parts.get(last - 1), parts.get(last));
        return last > 0 && isPlatform(parts.get(last)) ? Stream.of(parts.get(last)) : Stream.empty();
    }

    private static boolean isPlatform(String tag) {
        return SYSTEMS.contains(tag) || ARCHITECTURES.contains(tag) || tag.equals("unix");
    }

    /** Whether it names no tag but systems and architectures. */
    boolean isAboutPlatforms() {
        return tags().allMatch(GoBuildConstraint::isPlatform);
    }

    /** Whether a build without custom tags certainly leaves the file out on this platform. */
    boolean excludes(Platform platform) {
        var unknown = tags().filter(UNKNOWN_HERE.asMatchPredicate()).distinct().toList();
        if (tokens.isEmpty() || tokens.size() > MOST_TOKENS || unknown.size() > 8) return false;
        var set = Set.of(platform.os, platform.arch, "gc", platform.os.equals("windows") ? "" : "unix");
        for (int choice = 0; choice < 1 << unknown.size(); choice++) {
            int chosen = choice;
            Predicate<String> holds =
                    tag -> unknown.contains(tag) ? (chosen >> unknown.indexOf(tag) & 1) == 1 : set.contains(tag);
            if (anyOf(new ArrayDeque<>(tokens), holds)) return false;
        }
        return true;
    }

    private Stream<String> tags() {
        return tokens.stream().filter(token -> token.matches("[\\w.]+"));
    }

    private static boolean anyOf(Deque<String> rest, Predicate<String> holds) {
        boolean value = allOf(rest, holds);
        while (take("||", rest)) value |= allOf(rest, holds);
        return value;
    }

    private static boolean allOf(Deque<String> rest, Predicate<String> holds) {
        boolean value = operand(rest, holds);
        while (take("&&", rest)) value &= operand(rest, holds);
        return value;
    }

    private static boolean operand(Deque<String> rest, Predicate<String> holds) {
        if (take("!", rest)) return !operand(rest, holds);
        if (!take("(", rest)) return rest.isEmpty() || holds.test(rest.remove());
        boolean value = anyOf(rest, holds);
        take(")", rest);
        return value;
    }

    private static boolean take(String token, Deque<String> rest) {
        boolean next = token.equals(rest.peek());
        if (next) rest.remove();
        return next;
    }
}
