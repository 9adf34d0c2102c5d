package dev.codeloop.shared.base.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GlobIndexTest {
    private static final List<String> GLOBS = List.of(
            "pom.xml",
            "/setup.py",
            "*.{cs,fs}proj",
            "{,.}ruff.toml",
            "test{_,-}*",
            ".mvn/maven.config",
            "/buildSrc/**",
            "{a,b}/**/src/*.{kt,java}",
            "{x/y,z}",
            "spec/**");
    private static final List<String> PARTS = List.of(
            "pom.xml",
            "setup.py",
            "a.fsproj",
            ".ruff.toml",
            "ruff.toml",
            "test_a",
            ".mvn",
            "maven.config",
            "buildSrc",
            "a",
            "src",
            "A.kt",
            "x",
            "y",
            "z",
            "spec");

    @Test
    void agreesWithEachGlobTriedInTurn() {
        var index = GlobIndex.of(GLOBS);
        var random = new Random(16);
        var found = new HashSet<String>();
        for (int round = 0; round < 8_000; round++) {
            var path = random.ints(1 + random.nextInt(3), 0, PARTS.size())
                    .mapToObj(PARTS::get)
                    .collect(joining("/"));
            var expected = GLOBS.stream()
                    .filter(glob -> Glob.of(glob.startsWith("/") ? glob.substring(1) : "**/" + glob)
                            .matches(path))
                    .findFirst();
            assertThat(index.find(path)).as(path).isEqualTo(expected);
            expected.ifPresent(found::add);
        }
        assertThat(found).containsExactlyInAnyOrderElementsOf(GLOBS);
    }
}
