package dev.codeloop.shared.engine.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.stack.ReportFormats;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A damaged report gives a result or a clear error, and never a crash. */
@net.jqwik.api.Tag("slow")
class MutatedReportsTest {
    private static final List<Sample> SAMPLES = Sample.all();
    private static final List<String> SCRAPS = List.of(
            "\"",
            "<",
            ">",
            "{",
            "}",
            "[",
            "]",
            "&",
            "\\",
            "\n",
            "\0",
            "\u001B[",
            ",",
            ":",
            "%",
            "<!--",
            "<![CDATA[",
            "<!DOCTYPE a [",
            "&#xD800;");
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "[]",
            "{}",
            "[[1]]",
            "[null]",
            "{\"a\":{}}",
            "\"\"",
            "\"x\"",
            "-1",
            "0",
            "1e999",
            "NaN",
            "2147483647",
            "99999999999999999999");
    private static final Pattern VALUE = Pattern.compile("\"[^\"\\n]*\"(?!:)|\\d+|\\[[^\\[\\]]*]|\\{[^{}]*}");

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void withItsTextDamaged(@ForAll Random random) {
        SAMPLES.forEach(sample -> check(sample, damaged(damaged(sample.text(), random), random)));
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void withAValueOfAnotherKind(@ForAll Random random) {
        for (var sample : SAMPLES) {
            var text = sample.text();
            var value = VALUE.matcher(text);
            if (!value.find(random.nextInt(text.length()))) continue;
            check(
                    sample,
                    text.substring(0, value.start())
                            + VALUES.get(random.nextInt(VALUES.size()))
                            + text.substring(value.end()));
        }
    }

    private static String damaged(String text, Random random) {
        int from = random.nextInt(text.length() + 1);
        int to = Math.min(text.length(), from + random.nextInt(80));
        return switch (random.nextInt(4)) {
            case 0 -> text.substring(0, from);
            case 1 -> text.substring(0, from) + text.substring(to);
            case 2 -> text.substring(0, to) + text.substring(from);
            default -> text.substring(0, from) + SCRAPS.get(random.nextInt(SCRAPS.size())) + text.substring(from);
        };
    }

    private static void check(Sample sample, String text) {
        for (var format : List.of(ReportFormats.AUTO, sample.format())) {
            var thrown = catchThrowable(() -> Sample.parse(text, format));
            if (thrown != null)
                assertThat(thrown).as(text).isInstanceOf(Problem.class).hasMessageStartingWith("report:");
        }
    }
}
